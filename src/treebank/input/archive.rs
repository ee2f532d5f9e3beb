//! Streams the members of tar and zip archives.

use std::{
    io,
    io::{ErrorKind, Read, Seek},
};

use super::unpack::{Stop, StreamInfo, StreamOutcome, Unpacker};

impl Unpacker<'_> {
    pub(super) fn tar(&mut self, info: &StreamInfo, stream: &mut dyn Read) -> StreamOutcome {
        let mut archive = tar::Archive::new(stream);
        let mut last = None;
        let within = |last: &Option<String>, place: &str, error: io::Error| match last {
            Some(member) => Stop::Unreadable(error, format!(" {place} its member {member}")),
            None => error.into(),
        };
        for entry in archive.entries()? {
            let entry = entry.map_err(|error| within(&last, "after", error))?;
            if entry.header().entry_type().is_file() {
                let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
                let member = info.member(&name, entry.size());
                last = Some(name);
                let mut content =
                    MemberReader { missing: entry.size(), stream: entry, error: None };
                let outcome = self.stream(&member, &mut content);
                match content.error {
                    Some(error) => return Err(within(&last, "in", error)),
                    None => self.report(&member, outcome)?,
                }
            }
        }
        // Reading on checks the compressor's checksum, and that the tar's closing block is there.
        match io::copy(&mut archive.into_inner(), &mut io::sink()) {
            Ok(0) => Err(within(&last, "after", ErrorKind::UnexpectedEof.into())),
            Ok(_) => Ok(()),
            Err(error) => Err(within(&last, "after", error)),
        }
    }

    pub(super) fn zip(&mut self, info: &StreamInfo, file: impl Read + Seek) -> StreamOutcome {
        let mut archive = zip::ZipArchive::new(file)
            .map_err(|error| Stop::Refused(format!("the zip is cut short or damaged: {error}")))?;
        for index in 0..archive.len() {
            let name = archive.name_for_index(index).and_then(Result::ok).unwrap_or_default();
            let mut member = info.member(&name, 0);
            let outcome = match archive.by_index(index) {
                Ok(entry) if !entry.is_file() => Ok(()),
                Ok(mut entry) => {
                    member.size = entry.size();
                    self.stream(&member, &mut entry)
                }
                Err(error) => Err(Stop::Refused(error.to_string())),
            };
            self.report(&member, outcome)?;
        }
        Ok(())
    }
}

/// Reads a tar member, and keeps any error of the archive itself. Such an error ends all reading,
/// while a fault in the member's content costs only that member.
struct MemberReader<R> {
    stream: R,
    missing: u64,
    error: Option<io::Error>,
}

impl<R: Read> Read for MemberReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let error = match self.stream.read(buffer) {
            Ok(0) if self.missing > 0 && !buffer.is_empty() => ErrorKind::UnexpectedEof.into(),
            Ok(count) => {
                self.missing = self.missing.saturating_sub(count as u64);
                return Ok(count);
            }
            Err(error) => error,
        };
        Err(self.error.insert(error).kind().into())
    }
}
