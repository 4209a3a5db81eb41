#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| remoteness_fuzz::rules(bytes));
