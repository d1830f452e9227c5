//! As much of the zip format as it takes to find a STEP file in an archive and unpack it.
//!
//! Zip libraries need the central directory, which an archive that is cut short has lost.

use std::io::Read;

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use memchr::memmem;

use super::container::{Container, read_within_limit, too_large};
use super::{sniff, utf16};
use crate::{Finding, MAX_BYTES};

/// The name that edition 3 gives the root file of an archive.
const ROOT: &str = "ISO-10303.p21";
const MOST_MEMBERS: usize = 10_000;
/// A field with this value is in the Zip64 extension instead.
const EXTENDED: usize = 0xFFFF_FFFF;

pub(super) fn unpack(bytes: &[u8]) -> Result<(Vec<u8>, Container), Finding> {
    let listed = directory(bytes);
    let complete = listed.is_some();
    let members = listed.unwrap_or_else(|| Member::at(bytes, 0).into_iter().collect());
    let mut step: Vec<&Member> = members.iter().filter(|member| member.is_step()).collect();
    step.sort_by_key(|member| !member.name.eq_ignore_ascii_case(ROOT));
    let Some((member, others)) = step.split_first() else { return Err(refusal(&members, complete)) };
    if member.size > MAX_BYTES {
        return Err(too_large());
    }
    let mut reader = CrcReader::new(member.reader());
    let (text, failed) = read_within_limit(&mut reader)?;
    let damaged = failed || member.checksum != Some(reader.crc().sum() as usize);
    let other_members = others.iter().map(|other| other.name.clone()).collect();
    Ok((text, Container { format: "zip", member: Some(member.name.clone()), other_members, damaged }))
}

fn refusal(members: &[Member], complete: bool) -> Finding {
    let names: Vec<&str> = members.iter().take(5).map(|member| member.name.as_str()).collect();
    Finding::syntax(if members.iter().any(|member| member.encrypted) {
        "The zip file is protected by a password. Unpack it first".into()
    } else if members.iter().any(|member| !matches!(member.method, 0 | 8)) {
        "The zip file uses a compression method other than Deflate. Unpack it first".into()
    } else if !complete {
        "The zip file is damaged or cut short".into()
    } else if members.is_empty() {
        "The zip file is empty".into()
    } else {
        format!("The zip file holds no STEP file. Among its members are {}", names.join(", "))
    })
}

struct Member<'a> {
    name: String,
    encrypted: bool,
    method: usize,
    /// The packed bytes. Without the central directory they run to the end of the archive.
    data: &'a [u8],
    size: usize,
    checksum: Option<usize>,
}

impl<'a> Member<'a> {
    /// Reads the local header at an offset.
    fn at(bytes: &'a [u8], offset: usize) -> Option<Self> {
        let header = bytes.get(offset..).filter(|header| header.starts_with(b"PK\x03\x04"))?;
        let name_end = 30 + field(header, 26, 2)?;
        Some(Self {
            name: String::from_utf8_lossy(header.get(30..name_end.min(30 + 500))?).into_owned(),
            encrypted: field(header, 6, 2)? & 1 == 1,
            method: field(header, 8, 2)?,
            data: header.get(name_end + field(header, 28, 2)?..)?,
            size: 0,
            checksum: None,
        })
    }

    fn reader(&self) -> Box<dyn Read + 'a> {
        if self.method == 8 { Box::new(DeflateDecoder::new(self.data)) } else { Box::new(self.data) }
    }

    fn is_step(&self) -> bool {
        let mut start = Vec::new();
        // What unpacks before an error is enough to tell.
        let _ = Self { data: &self.data[..self.data.len().min(1 << 14)], name: String::new(), ..*self }
            .reader()
            .take(1 << 14)
            .read_to_end(&mut start);
        let narrowed = utf16::detect(&start).and_then(|encoding| utf16::narrow(&start, encoding));
        !self.encrypted && matches!(self.method, 0 | 8) && sniff::start(&narrowed.unwrap_or(start)).is_some()
    }
}

/// The members that the central directory lists.
fn directory(bytes: &[u8]) -> Option<Vec<Member<'_>>> {
    let end = memmem::rfind(bytes, b"PK\x05\x06")?;
    let start = match field(bytes, end + 16, 4)? {
        EXTENDED => field(bytes, memmem::rfind(&bytes[..end], b"PK\x06\x06")? + 48, 8)?,
        start => start,
    };
    let (mut entry, mut members) = (bytes.get(start..)?, Vec::new());
    while entry.starts_with(b"PK\x01\x02") && members.len() < MOST_MEMBERS {
        let extra_start = 46 + field(entry, 28, 2)?;
        let extra_end = extra_start + field(entry, 30, 2)?;
        let mut wide = zip64_fields(entry.get(extra_start..extra_end)?).chunks(8);
        let mut value = |at| match field(entry, at, 4)? {
            EXTENDED => wide.next().map_or(Some(EXTENDED), |bytes| field(bytes, 0, 8)),
            narrow => Some(narrow),
        };
        let (size, packed, offset) = (value(24)?, value(20)?, value(42)?);
        let local = Member::at(bytes, offset)?;
        members.push(Member {
            data: local.data.get(..packed)?,
            size,
            checksum: field(entry, 16, 4),
            ..local
        });
        entry = entry.get(extra_end + field(entry, 32, 2)?..)?;
    }
    Some(members)
}

fn zip64_fields(mut extra: &[u8]) -> &[u8] {
    while let Some((kind, length)) = field(extra, 0, 2).zip(field(extra, 2, 2)) {
        let Some((fields, rest)) = extra[4..].split_at_checked(length) else { break };
        if kind == 1 {
            return fields;
        }
        extra = rest;
    }
    &[]
}

/// A little-endian number.
fn field(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    let number = bytes.get(at..at + width)?.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte));
    Some(usize::try_from(number).unwrap_or(usize::MAX))
}
