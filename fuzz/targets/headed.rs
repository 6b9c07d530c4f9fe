#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cmcs::fuzzing::file(bytes, &["mtx", "gset", "orlib", "konect", "qubo", "qs", "dimacs"]));
