//! Unpacks gzip and zip files, within the size limit.

use std::io::{self, Read};

use flate2::bufread::GzDecoder;

use super::zip;
use crate::{Finding, MAX_BYTES};

/// The archive that a file was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Container {
    /// `zip` or `gzip`.
    pub format: &'static str,
    /// The name of the member that was read. A gzip file need not give one.
    pub member: Option<String>,
    /// The other members that are STEP files.
    pub other_members: Vec<String>,
    /// Whether unpacking failed part of the way, or the checksum is wrong.
    pub damaged: bool,
}

/// The text inside an archive, or the bytes as they are if they are none.
pub(crate) fn unpack(bytes: Vec<u8>) -> Result<(Vec<u8>, Option<Container>), Finding> {
    let (text, container) = match bytes[..] {
        _ if bytes.len() > MAX_BYTES => return Err(too_large()),
        [0x1F, 0x8B, ..] => gzip(&bytes)?,
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => zip::unpack(&bytes)?,
        _ => return Ok((bytes, None)),
    };
    if container.damaged && text.is_empty() {
        return Err(Finding::syntax(format!("The {} file is damaged or cut short", container.format)));
    }
    Ok((text, Some(container)))
}

fn gzip(bytes: &[u8]) -> Result<(Vec<u8>, Container), Finding> {
    let decoder = GzDecoder::new(bytes);
    let name = decoder.header().and_then(|header| header.filename());
    let member = name.map(|name| String::from_utf8_lossy(name).into_owned());
    let (text, damaged) = read_within_limit(&mut Members(decoder))?;
    Ok((text, Container { format: "gzip", member, other_members: Vec::new(), damaged }))
}

/// The members of a gzip file, one after another. Tapes and archivers pad the last with zeros.
struct Members<'a>(GzDecoder<&'a [u8]>);

impl Read for Members<'_> {
    fn read(&mut self, block: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.0.read(block)?;
            let rest = *self.0.get_ref();
            if length > 0 || rest.iter().all(|&byte| byte == 0) {
                return Ok(length);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}

/// Reads as far as it can, and tells whether an error stopped it. Sizes that archives declare are not trusted.
pub(super) fn read_within_limit(source: &mut dyn Read) -> Result<(Vec<u8>, bool), Finding> {
    let (mut text, mut block) = (Vec::new(), vec![0; 1 << 16]);
    loop {
        let length = match source.read(&mut block) {
            io::Result::Ok(length @ 1..) => length,
            end => {
                text.shrink_to_fit();
                return Ok((text, end.is_err()));
            }
        };
        let needed = text.len() + length;
        if needed > MAX_BYTES {
            return Err(too_large());
        }
        let no_memory = |_| Finding::syntax("There is not enough memory to unpack the file");
        text.try_reserve_exact(needed.next_power_of_two() - text.len()).map_err(no_memory)?;
        text.extend_from_slice(&block[..length]);
    }
}

pub(crate) fn too_large() -> Finding {
    Finding::syntax("The file is larger than the limit of 1 GiB after unpacking")
        .with_hint("Export the assembly in parts, or without tessellated geometry.")
}
