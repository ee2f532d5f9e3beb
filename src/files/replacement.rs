//! Gives a regular file its content, whole or not at all.

use std::{
    fs,
    fs::File,
    io,
    io::{ErrorKind, Read, Seek, SeekFrom, Write},
    path::{self, Path, PathBuf},
};

use super::{access, interrupts, links::follow_links};

/// The next content of a file. Until it is committed, the file stays as it was.
pub(crate) struct Replacement {
    /// It has no name, so nothing is left of it however the process ends.
    draft: File,
    /// Links are followed, since replacing one would leave the file that it points to behind.
    target: PathBuf,
    is_shared: bool,
}

impl Replacement {
    /// Fails at once for a path that cannot be written, so that no work is done in vain.
    pub fn of(path: &Path) -> io::Result<Self> {
        let exists = open_existing(path)?.is_some();
        let target = follow_links(path)?;
        let draft = interrupts::postponed(|| match tempfile::tempfile_in(folder_of(&target)) {
            // A file may be writable in a folder that is not.
            Err(_) if exists => tempfile::tempfile(),
            made => made,
        });
        Ok(Self { draft: draft.map_err(without_path)?, target, is_shared: false })
    }

    /// If the file is new, and its folder is shared with other users, lets them write it too.
    pub fn shared(self) -> Self {
        Self { is_shared: true, ..self }
    }

    pub fn commit(self) -> io::Result<()> {
        let target = self.target.clone();
        self.commit_as(&target)
    }

    pub fn commit_as(mut self, path: &Path) -> io::Result<()> {
        let old = open_existing(path)?;
        let target = follow_links(path)?;
        interrupts::postponed(|| match old {
            None => self.move_into_place(&target, None),
            Some(old) if access::has_other_names(&old) => self.overwrite(old),
            Some(old) => match self.move_into_place(&target, Some(&old)) {
                Err(error) if forbids_moving(&error) => self.overwrite(old),
                moved => moved,
            },
        })
    }

    /// Copies the draft to a new file beside the target, and renames that. This survives a crash.
    fn move_into_place(&mut self, target: &Path, old: Option<&File>) -> io::Result<()> {
        let mut new = tempfile::Builder::new()
            .prefix(".plccg-")
            .make_in(folder_of(target), |path| File::create_new(path))
            .map_err(without_path)?;
        if let Some(old) = old {
            access::copy(old, new.as_file())?;
        } else if self.is_shared {
            // Some file systems keep no permissions.
            let _ = access::open_to_writers_of_folder(new.as_file(), folder_of(target));
        }
        self.draft.rewind()?;
        io::copy(&mut self.draft, new.as_file_mut())?;
        new.as_file().sync_all()?;
        new.persist(target).map(drop).map_err(|failure| failure.error)
    }

    /// Copies the draft into the old file, which so keeps its owner and all its names.
    fn overwrite(&mut self, mut old: File) -> io::Result<()> {
        let (old_length, new_length) = (old.metadata()?.len(), self.draft.metadata()?.len());
        // What makes the file longer goes first, so that a full disk costs none of the old content.
        if let Err(error) = self.copy_part(&mut old, old_length, new_length) {
            old.set_len(old_length)?;
            return Err(error);
        }
        self.copy_part(&mut old, 0, old_length)?;
        old.set_len(new_length)?;
        old.sync_all()
    }

    fn copy_part(&mut self, file: &mut File, start: u64, end: u64) -> io::Result<()> {
        self.draft.seek(SeekFrom::Start(start))?;
        file.seek(SeekFrom::Start(start))?;
        io::copy(&mut (&self.draft).take(end.saturating_sub(start)), file).map(drop)
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.flush()
    }
}

/// Writes a new file, and never one that is there.
pub(crate) fn create_new(path: &Path, content: &[u8]) -> io::Result<()> {
    let target = follow_links(path)?;
    interrupts::postponed(|| {
        let written = File::create_new(&target)?.write_all(content);
        if written.is_err() {
            let _ = fs::remove_file(&target);
        }
        written
    })
}

/// The file at `path`, open for writing and unchanged, if there is one. Fails if it may not be
/// replaced.
pub(crate) fn open_existing(path: &Path) -> io::Result<Option<File>> {
    let names_a_folder = path.to_string_lossy().ends_with(path::is_separator);
    match path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound && !names_a_folder => Ok(None),
        Err(error) => Err(error),
        Ok(old) if !old.is_file() => Err(io::Error::other("it is not a regular file")),
        // The system would let root write it all the same.
        Ok(old) if old.permissions().readonly() => {
            Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"))
        }
        Ok(_) => File::options().write(true).open(path).map(Some),
    }
}

/// The folder takes no new file, the old one has an owner that we cannot give to another, or it
/// is mounted by itself, as into a container.
fn forbids_moving(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied
            | ErrorKind::ReadOnlyFilesystem
            | ErrorKind::ResourceBusy
            | ErrorKind::InvalidInput
            | ErrorKind::Unsupported
    )
}

fn folder_of(target: &Path) -> &Path {
    target.parent().unwrap_or(target)
}

/// The name of a temporary file would only puzzle the user.
#[expect(clippy::needless_pass_by_value, reason = "it is an argument of `map_err`")]
fn without_path(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::NotFound => io::Error::new(ErrorKind::NotFound, "there is no such folder"),
        kind => kind.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(unix)]
    fn a_new_file_is_made_through_a_dangling_link_and_only_once() {
        let folder = tempfile::tempdir().unwrap();
        let [link, target] = ["link", "target"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("target", &link).unwrap();
        create_new(&link, b"first").unwrap();
        assert_eq!(create_new(&link, b"second").unwrap_err().kind(), ErrorKind::AlreadyExists);
        assert_eq!(fs::read(target).unwrap(), b"first");
    }

    #[test]
    fn a_file_that_became_read_only_during_the_work_is_left() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("file");
        let replacement = Replacement::of(&path).unwrap();
        fs::write(&path, "old").unwrap();
        let mut permissions = path.metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert_eq!(replacement.commit().unwrap_err().kind(), ErrorKind::PermissionDenied);
        assert_eq!(fs::read(path).unwrap(), b"old");
    }
}
