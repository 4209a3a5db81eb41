//! Text that is not UTF-8.

/// Text whose lines that are not UTF-8 are in the code page of Windows in the West. Digits and signs
/// are the same in all the others.
pub(crate) fn legacy(bytes: &[u8]) -> String {
    let decode = |line| {
        let as_windows = |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(line).0;
        str::from_utf8(line).map_or_else(as_windows, Into::into)
    };
    bytes.split_inclusive(|&byte| byte == b'\n').map(decode).collect()
}
