//! The fuzzer's checks, on its seeds and on all that it has found.

#[path = "../fuzz/checks.rs"]
#[expect(unreachable_pub, reason = "the fuzzer's targets use it as a library")]
mod checks;

use std::fs;
use std::path::Path;

#[test]
fn every_seed_and_each_of_its_prefixes_passes() {
    let targets = [
        ("numbers", checks::numbers as fn(&[u8])),
        ("rows", checks::rows),
        ("records", checks::records),
        ("dot", checks::dot),
        ("gml", checks::gml),
        ("formats", checks::formats),
        ("rules", checks::rules),
    ];
    for (name, check) in targets {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(name);
        for file in fs::read_dir(folder).unwrap() {
            let bytes = fs::read(file.unwrap().path()).unwrap();
            (0..=bytes.len()).for_each(|length| check(&bytes[..length]));
        }
    }
}
