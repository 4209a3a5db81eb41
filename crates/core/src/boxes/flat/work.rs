//! What a sweep's work is called.

/// Its name in the refusal of a sweep that has passed a limit on its way.
pub(super) fn task() -> String {
    "sweeping this box".into()
}
