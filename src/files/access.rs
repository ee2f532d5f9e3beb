//! Who may use a file: its owner, its group and its permissions.

#[cfg(not(unix))]
pub(crate) use elsewhere::{copy, has_other_names, open_to_writers_of_folder, share_lock};
#[cfg(unix)]
pub(crate) use unix::{copy, has_other_names, open_to_writers_of_folder, share_lock};

#[cfg(unix)]
mod unix {
    use std::{
        fs,
        fs::{File, Permissions},
        io,
        os::unix::fs::{MetadataExt, PermissionsExt, fchown},
        path::Path,
    };

    use xattr::FileExt;

    const ALL_READ: u32 = 0o444;
    const ALL_WRITE: u32 = 0o222;
    const GROUP_WRITES: u32 = 0o020;
    const OTHERS_WRITE: u32 = 0o002;
    /// In such a folder, as in `/tmp`, users cannot replace each other's files.
    const STICKY: u32 = 0o1000;

    /// Whether the file has hard links.
    pub fn has_other_names(file: &File) -> bool {
        file.metadata().is_ok_and(|file| file.nlink() > 1)
    }

    /// Gives `new` the owner, group, permissions and extended attributes of `old`.
    pub fn copy(old: &File, new: &File) -> io::Result<()> {
        let (wanted, made) = (old.metadata()?, new.metadata()?);
        if (wanted.uid(), wanted.gid()) != (made.uid(), made.gid()) {
            fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
        }
        // Linux keeps access control lists there. Some attributes are only the system's to set.
        for name in old.list_xattr().into_iter().flatten() {
            if let Ok(Some(value)) = old.get_xattr(&name) {
                let _ = new.set_xattr(&name, &value);
            }
        }
        new.set_permissions(wanted.permissions())
    }

    /// Lets those write a file who can read it, and could replace it through its folder anyway.
    pub fn open_to_writers_of_folder(file: &File, folder: &Path) -> io::Result<()> {
        let folder = folder.metadata()?;
        if folder.mode() & STICKY != 0 {
            return Ok(());
        }
        let mut writers = folder.mode() & OTHERS_WRITE;
        let has_folders_group = || fchown(file, None, Some(folder.gid())).is_ok();
        if folder.mode() & GROUP_WRITES != 0 && (writers != 0 || has_folders_group()) {
            writers |= GROUP_WRITES;
        }
        let mode = file.metadata()?.mode();
        let readers_as_writers = (mode & ALL_READ) >> 1;
        file.set_permissions(Permissions::from_mode(mode | (writers & readers_as_writers)))
    }

    /// Lets the writers of `guarded` write its lock, which is open from `path`. All may read the
    /// lock, so that it keeps out nobody who is let into `guarded` later.
    pub fn share_lock(lock: &File, path: &Path, guarded: &Path) -> io::Result<()> {
        let (open, named) = (lock.metadata()?, fs::symlink_metadata(path)?);
        // In a shared folder the name may be another user's link to a file that is no lock.
        if (open.dev(), open.ino()) != (named.dev(), named.ino()) || open.nlink() > 1 {
            return Ok(());
        }
        let guarded = guarded.metadata()?;
        let _ = fchown(lock, Some(guarded.uid()), None);
        let mut writers = guarded.mode() & ALL_WRITE;
        if fchown(lock, None, Some(guarded.gid())).is_err() && writers & OTHERS_WRITE == 0 {
            writers &= !GROUP_WRITES;
        }
        lock.set_permissions(Permissions::from_mode(ALL_READ | writers))
    }
}

/// On Windows a file takes its permissions from its folder.
#[cfg(not(unix))]
#[expect(clippy::unnecessary_wraps, reason = "the same signatures as on Unix")]
mod elsewhere {
    use std::{fs::File, io, path::Path};

    pub fn has_other_names(_: &File) -> bool {
        false
    }

    pub fn copy(_: &File, _: &File) -> io::Result<()> {
        Ok(())
    }

    pub fn open_to_writers_of_folder(_: &File, _: &Path) -> io::Result<()> {
        Ok(())
    }

    pub fn share_lock(_: &File, _: &Path, _: &Path) -> io::Result<()> {
        Ok(())
    }
}
