//! From the bytes of a file to its text, as editors, shells and spreadsheets save it.

/// What a file is and what to do with it, if its first bytes show that it is not plain text.
pub(crate) fn foreign(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "a spreadsheet, a document or an archive; save it as CSV or as plain text"
        }
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', b'X', b'Z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            "a compressed file; unpack it, or pipe it to `-`"
        }
        [b'{', b'\\', b'r', b't', b'f', ..] => "rich text; save it as plain text",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32 text; save the file as UTF-8",
        _ => return None,
    })
}

/// The text without a byte-order mark and with `\n` for every line end, up to any fault; and whether that is all.
pub(crate) fn decode(bytes: Vec<u8>) -> (String, bool) {
    // Without a mark, UTF-16 shows by the zero half of its first character.
    let (mut text, complete) = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => decode_utf16(&bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => decode_utf16(&bytes, u16::from_be_bytes),
        _ => {
            String::from_utf8(bytes).map_or_else(|error| decode_outside_comments(error.as_bytes()), |text| (text, true))
        }
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    (text, complete)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, bool) {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
    let complete = 2 * text.encode_utf16().count() == bytes.len();
    (text, complete)
}

/// UTF-8, but for comments, which may be in any code page: those all keep `#` and the line ends for themselves.
fn decode_outside_comments(bytes: &[u8]) -> (String, bool) {
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.split_inclusive(|&byte| matches!(byte, b'\n' | b'\r')) {
        let (content, comment) = line.split_at(line.iter().position(|&byte| byte == b'#').unwrap_or(line.len()));
        if let Some(chunk) = content.utf8_chunks().next() {
            text += chunk.valid();
            if !chunk.invalid().is_empty() {
                return (text, false);
            }
        }
        text.extend(comment.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { '?' }));
    }
    (text, true)
}
