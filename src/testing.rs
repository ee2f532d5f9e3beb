//! What the unit tests of several modules share.

use std::{
    convert::Infallible,
    env, fs,
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::{Arc, LazyLock, Mutex},
};

use proptest::test_runner::{Config, RngSeed};

use crate::{
    convert::Flags,
    corpus::survey::Survey,
    files::Disk,
    storage::Storage,
    treebank,
    treebank::{Event, Sentence, Source},
    work::Work,
};

/// A property test's configuration, the same at every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2012), failure_persistence: None, ..Config::default() }
}

/// A file of the real data, which is not part of this repository.
pub(crate) fn data(name: &str) -> PathBuf {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let path = env::var_os("PLCCG_DATA").map_or_else(beside, PathBuf::from).join(name);
    assert!(path.exists(), "{} is missing; set PLCCG_DATA to the data's folder", path.display());
    path
}

/// Every event of reading `sources`, but for progress.
pub(crate) fn events(sources: &[Source]) -> Vec<Event<Sentence>> {
    let mut events = Vec::new();
    treebank::read(sources, Ok::<_, Infallible>, |event| {
        if !matches!(event, Event::Progress(_)) {
            events.push(event);
        }
        ControlFlow::Continue(())
    });
    events
}

/// The sentences of a source that holds nothing broken.
pub(crate) fn sentences(source: Source) -> Vec<Sentence> {
    let sentence = |event| match event {
        Event::Sentence(sentence) => Some(sentence),
        Event::Failed(error) => panic!("{error}"),
        _ => None,
    };
    events(&[source]).into_iter().filter_map(sentence).collect()
}

pub(crate) static SAMPLE: LazyLock<Vec<Sentence>> = LazyLock::new(|| sentences(Source::Sample));

pub(crate) static ENGLISH: LazyLock<Vec<Sentence>> = LazyLock::new(|| sentences(Source::english()));

/// The 8,518 sentences of the rebuilt corpus.
pub(crate) static REBUILT: LazyLock<Vec<Sentence>> = LazyLock::new(|| {
    let all = sentences(Source::Path(data("rebuilt-trees.tar.gz")));
    assert_eq!(all.len(), 8_518);
    all
});

/// The rebuilt corpus, and the five genuine files.
pub(crate) fn real_sentences() -> Vec<Sentence> {
    let genuine = sentences(Source::Path(data("skladnica")));
    assert_eq!(genuine.len(), 5);
    [genuine, REBUILT.clone()].concat()
}

/// Checks the part of a doc between `<!-- name -->` and `<!-- /name -->`, which a test makes.
/// With `UPDATE_DOCS` set, it rewrites that part instead.
pub(crate) fn assert_doc_is_current(file: &str, name: &str, expected: &str) {
    static ONE_WRITER: Mutex<()> = Mutex::new(());
    let _turn = ONE_WRITER.lock();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    let page = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let (opening, closing) = (format!("<!-- {name} -->\n"), format!("<!-- /{name} -->"));
    let part = page.find(&opening).unwrap() + opening.len()..page.find(&closing).unwrap();
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, [&page[..part.start], expected, &page[part.end..]].concat()).unwrap();
    } else {
        assert_eq!(
            &page[part], expected,
            "{file} is out of date; run this test with UPDATE_DOCS=1"
        );
    }
}

/// The sentences as a corpus holds them.
pub(crate) fn shared(sentences: &[Sentence]) -> Vec<Arc<Sentence>> {
    sentences.iter().cloned().map(Arc::new).collect()
}

pub(crate) fn survey_of(sentences: &[Sentence], flags: Flags) -> Survey {
    Survey::of(shared(sentences), flags.into(), &Work::default()).unwrap()
}

/// The rebuilt corpus under `flags`.
pub(crate) fn survey(flags: Flags) -> Survey {
    survey_of(&REBUILT, flags)
}

/// Saves a file in one step, so that the explorer, which watches it, never reads it half written.
pub fn save(path: &Path, text: &str) {
    Disk.replace(path, &mut || Some(text.to_owned())).unwrap();
}
