#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cmcs::fuzzing::file(bytes, &["", "matrix", "triples", "edges", "baskets"]));
