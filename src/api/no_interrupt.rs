//! What stands for `host::interrupt` without the `cli` feature: a library catches no signals.

pub(crate) fn requested() -> bool {
    false
}
