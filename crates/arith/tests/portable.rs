//! `.ci/portable` sets the variable that this test reads.

use arith::vector::Vectors;

#[test]
fn a_build_that_is_meant_to_be_portable_has_no_wider_vectors() {
    let is_meant = std::env::var_os("REMOTENESS_PORTABLE").is_some();
    if is_meant || cfg!(remoteness_portable) {
        assert_eq!(Vectors::all().count(), 1);
    }
}
