//! The models that the explorer has trained, kept so that its next start need not wait.

use std::{
    fs,
    fs::File,
    io,
    path::{Path, PathBuf},
    sync::Arc,
    time::SystemTime,
};

use itertools::Itertools;

use super::{Disk, Replacement};
use crate::{convert::Method, parser::Model, treebank::Sentence, work::Work};

/// How many models are kept. Those that were used longest ago go first.
const KEPT: usize = 8;
const EXTENSION: &str = "model";

/// A folder of models. Losing any of it costs only the time to train again.
#[derive(Clone)]
pub(crate) struct ModelCache(pub PathBuf);

impl ModelCache {
    /// The one in the user's cache folder, if they have such a folder.
    pub fn of_user() -> Option<Self> {
        let folders = directories::ProjectDirs::from("", "", "plccg")?;
        Some(Self(folders.cache_dir().join("models")))
    }

    /// The model of this treebank under these flags, trained only if it is not here whole.
    pub fn model(&self, treebank: &[Arc<Sentence>], method: &Method, work: &Work) -> Option<Model> {
        let Some(path) = self.path(treebank, method) else {
            return Model::train(treebank, method, work);
        };
        if let Ok(model) = Model::load(&Disk, &path) {
            let _ = File::options()
                .append(true)
                .open(&path)
                .and_then(|file| file.set_modified(SystemTime::now()));
            return Some(model);
        }
        let model = Model::train(treebank, method, work)?;
        // A full disk or a read-only folder must not cost the model that is at hand.
        let _ = self.keep(&model, &path);
        Some(model)
    }

    fn path(&self, treebank: &[Arc<Sentence>], method: &Method) -> Option<PathBuf> {
        Some(self.0.join(format!("{:016x}.{EXTENSION}", Model::training_key(treebank, method)?)))
    }

    fn keep(&self, model: &Model, path: &Path) -> io::Result<()> {
        fs::create_dir_all(&self.0)?;
        let mut file = Replacement::of(path)?;
        model.save(&mut file)?;
        file.commit()?;
        let paths = fs::read_dir(&self.0)?.flatten().map(|entry| entry.path());
        let models = paths.filter(|path| path.extension().is_some_and(|end| end == EXTENSION));
        let by_use = models
            .sorted_by_cached_key(|path| path.metadata().and_then(|file| file.modified()).ok());
        by_use.rev().skip(KEPT).try_for_each(fs::remove_file)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{convert::Flags, testing::SAMPLE};

    fn some(count: usize) -> Vec<Arc<Sentence>> {
        SAMPLE[..count].iter().cloned().map(Arc::new).collect()
    }

    /// Whether the cache has the model, which shows in that it needs no training.
    fn has(cache: &ModelCache, treebank: &[Arc<Sentence>], flags: Flags) -> bool {
        let cancelled = Work::default();
        cancelled.cancel();
        cache.model(treebank, &flags.into(), &cancelled).is_some()
    }

    #[test]
    fn a_model_is_found_again_for_the_same_trees_and_flags_only() {
        let folder = tempfile::tempdir().unwrap();
        let (cache, flags) = (ModelCache(folder.path().join("new")), Flags::default());
        assert!(!has(&cache, &some(3), flags));
        cache.model(&some(3), &flags.into(), &Work::default()).unwrap();
        assert!(has(&cache, &some(3), flags));
        assert!(!has(&cache, &some(2), flags) && !has(&cache, &some(3), Model::best_flags()));

        fs::write(cache.path(&some(3), &flags.into()).unwrap(), "plccg-model 2\ndamaged").unwrap();
        assert!(!has(&cache, &some(3), flags));
        cache.model(&some(3), &flags.into(), &Work::default()).unwrap();
        assert!(has(&cache, &some(3), flags));
    }

    #[test]
    fn the_folder_stays_small_and_need_not_be_writable() {
        let folder = tempfile::tempdir().unwrap();
        let train = |cache: &ModelCache, count| {
            cache.model(&some(count), &Method::default(), &Work::default())
        };
        let cache = ModelCache(folder.path().to_owned());
        (1..=KEPT + 2).for_each(|count| drop(train(&cache, count)));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), KEPT);

        fs::write(folder.path().join("file"), "").unwrap();
        assert!(train(&ModelCache(folder.path().join("file")), 1).is_some());
    }
}
