#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| cmcs::fuzzing::best_known(bytes));
