//! Every reader behind one function, for `.ci/fuzz`. What is read is also used, since input that
//! passes a reader must not panic later either.

use std::{convert::Infallible, fs, ops::ControlFlow, path::Path, sync::LazyLock, thread};

use crate::{
    analysis::AnyAnalysis,
    convert::{Flags, Method, Scheme, scheme::Rulebook},
    corpus::survey::Survey,
    document::{Document, problems},
    export::{ExportOptions, Figure, OutputFormat},
    files::{Disk, read_corrected},
    formalisms::{
        ltag,
        proof_net::{Net, sequent::Sequent},
        tfs::ReplayOutcome,
    },
    grammar::{Category, textbook::RuleSet},
    limits,
    mending::corrections::{Corrections, edit, wording},
    notes::{Notes, NotesFile},
    parser::{Layout, Model, Parser, Request, textbook::Lexicon, unbounded},
    problem::ProblemKind,
    query::Query,
    semantics::{BinderScope, Term, print::Notation},
    teaching::{
        build::Construction,
        homework::{AnswerKey, Answers},
        lesson::{self, Lesson},
    },
    treebank::{
        self, Event, FileEntry, Notations, Sentence, Source,
        conllu::{self, Dialect, Relations},
        input::UD_SAMPLE,
        penn,
    },
    work::Work,
};

/// Gives `bytes` to the reader of this name.
///
/// # Panics
///
/// If there is no such reader, or if the input shows a fault.
pub fn read(reader: &str, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let run = || match reader {
        "treebank" => treebank(bytes),
        "conllu" => conllu(bytes),
        "penn" => penn(&text),
        "category" => category(&text),
        "term" => term(&text),
        "lexicon" => in_a_file(bytes, lexicon),
        "utterances" => utterances(&text),
        "query" => query(&text),
        "rules" => rules(&text),
        "relations" => relations(&text),
        "unbounded" => drop(unbounded::records(&text)),
        "sequent" => drop(text.parse::<Sequent>().map(|sequent| sequent.prove(&Work::default()))),
        "lesson" => drop(
            Lesson::read(&text, None).map(|lesson| drop(AnswerKey::of(&lesson, &SAMPLE.sentences))),
        ),
        "notes" => in_a_file(bytes, |path| drop(NotesFile(Disk::store(Some(path))).read())),
        "corrections" => in_a_file(bytes, corrections),
        "answers" => in_a_file(bytes, answers),
        "construction" => in_a_file(bytes, construction),
        "model" => in_a_file(bytes, |path| drop(Model::load(&Disk, path))),
        _ => panic!("there is no reader `{reader}`"),
    };
    thread::scope(|threads| {
        thread::Builder::new().stack_size(limits::STACK_BYTES).spawn_scoped(threads, run).unwrap();
    });
}

fn corrections(path: &Path) {
    if let Ok(corrections) = Disk::store::<Corrections>(Some(path)).read() {
        read_corrected(
            &[Source::Sample, Source::Path(UD_SAMPLE.into())],
            &Notations::default(),
            &corrections,
            |sentence| Document::convert(sentence, &Method::default()),
            |_| ControlFlow::Continue(()),
        );
    }
}

fn answers(path: &Path) {
    static KEYS: LazyLock<Vec<AnswerKey<'_>>> = LazyLock::new(|| {
        let lessons = lesson::built_in().leak().iter();
        lessons.filter_map(|lesson| AnswerKey::of(lesson, &SAMPLE.sentences).ok()).collect()
    });
    if let Ok(answers) = Disk::store::<Answers>(Some(path)).read() {
        KEYS.iter().for_each(|key| drop(key.mark(&answers)));
    }
}

fn construction(path: &Path) {
    if let Ok(Some(document)) = Construction::open(&Disk, path).map(|built| built.finished()) {
        write_in_every_format(&document);
    }
}

fn in_a_file(bytes: &[u8], read: impl FnOnce(&Path)) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    read(file.path());
}

fn sentences(source: Source) -> Vec<Sentence> {
    let mut sentences = Vec::new();
    treebank::read(&[source], Ok::<_, Infallible>, |event| {
        if let Event::Sentence(sentence) = event {
            sentences.push(sentence);
        }
        ControlFlow::Continue(())
    });
    sentences
}

fn every_format() -> impl Iterator<Item = ExportOptions> {
    OutputFormat::EXTENSIONS.into_iter().map(|(_, format)| {
        let show = if format == OutputFormat::Text { Figure::ALL.to_vec() } else { Vec::new() };
        ExportOptions { show, ..ExportOptions::of(format) }
    })
}

fn write_in_every_format(document: &Document) {
    every_format().for_each(|options| drop(options.record(document)));
}

fn treebank(bytes: &[u8]) {
    for sentence in sentences(Source::Bytes { name: "a".to_owned(), bytes: bytes.to_vec() }) {
        if Scheme::of(&sentence.tree).converts_by_rules {
            reannotate_and_write(&sentence, &Method::default());
            continue;
        }
        if Scheme::of(&sentence.tree).has_phrase_roles {
            ltag::extract(&sentence.tree);
        }
        for flags in [Flags::default(), Flags::default().refined()] {
            let Ok(document) = Document::convert(sentence.clone(), &flags.into()) else { continue };
            write_in_every_format(&document);
            if let AnyAnalysis::Ccg(analysis) = &document.analysis {
                ReplayOutcome::of(&document, analysis).verdict();
                Net::of(analysis.derivation()).verdict();
            }
        }
    }
}

/// Without the threads of a whole reading, so that the fuzzer gets through many more inputs.
fn conllu(bytes: &[u8]) {
    let dialect = Dialect::of(&String::from_utf8_lossy(bytes), None).into();
    let mut written = Vec::new();
    for outcome in conllu::sentences(bytes, &dialect, |line| line.to_string()) {
        match outcome {
            Err((_, refused)) => written.extend(refused.bytes),
            Ok(sentence) => {
                written.extend(sentence.tree.graph().unwrap().rows.text.bytes());
                convert_and_correct(&sentence);
            }
        }
    }
    assert!(written.is_empty() || written == bytes);
}

/// Rows with their categories read as the same words, and a correction gives the arcs that it should.
fn convert_and_correct(sentence: &Sentence) {
    let Ok(document) = Document::convert(sentence.clone(), &Method::default()) else { return };
    let options = ExportOptions::of(OutputFormat::Conllu);
    let text = options.writer().add(options.record(&document).unwrap());
    let dialect = &sentence.tree.graph().unwrap().rows.dialect;
    for again in conllu::sentences(text.as_bytes(), dialect, |_| String::new()) {
        assert_eq!(again.unwrap().tree.tokens(), sentence.tree.tokens());
    }
    assert!(problems::of(&document).iter().all(|problem| problem.kind != ProblemKind::Invalid));
    if let Ok(corrected) = edit::attach(sentence, 0, Some(sentence.tree.tokens().len() - 1), None) {
        wording::difference(&sentence.tree, &corrected.tree);
    }
}

fn relations(text: &str) {
    const ROWS: &str = include_str!("../sample-data/ud/english.conllu");
    if let Ok(table) = text.parse::<Relations>() {
        let dialect = Dialect::of(ROWS, Some(&table.into())).into();
        let read = conllu::sentences(ROWS.as_bytes(), &dialect, |_| String::new());
        read.iter().flatten().for_each(convert_and_correct);
    }
}

fn penn(text: &str) {
    let entries = penn::entries(text, |line| line.to_string()).into_iter().flatten();
    for sentence in entries.filter_map(FileEntry::into_sentence) {
        reannotate_and_write(&sentence, &Method::default());
    }
}

fn reannotate_and_write(sentence: &Sentence, method: &Method) {
    if let Ok(document) = Document::convert(sentence.clone(), method) {
        write_in_every_format(&document);
    }
}

fn rules(text: &str) {
    static TREES: LazyLock<Vec<Sentence>> = LazyLock::new(|| sentences(Source::english()));
    if let Ok(rules) = text.parse::<Rulebook>() {
        let method = Method { own_rules: Some(rules.into()), ..Method::default() };
        TREES.iter().step_by(5).for_each(|sentence| reannotate_and_write(sentence, &method));
    }
}

fn category(text: &str) {
    if let Ok(category) = text.parse::<crate::gcg::Category>() {
        assert_eq!(category.to_string().parse(), Ok(category));
    }
    if let Ok(category) = text.parse::<Category>() {
        assert_eq!(category.to_string().parse(), Ok(category));
    }
}

fn term(text: &str) {
    for (notation, reach) in
        [(Notation::Multiset, BinderScope::Far), (Notation::Textbook, BinderScope::AsInNltk)]
    {
        let Ok((term, _)) = Term::read(text, notation, reach) else { continue };
        let printed = term.text(notation);
        // Brackets can take the printed form past a limit, but it never reads as another term.
        match Term::read(&printed, notation, reach) {
            Ok((again, _)) => assert!(again.is_alike(&term), "{printed}"),
            Err(error) => assert!(error.message.contains("limit"), "{printed}: {error}"),
        }
        let _ = term.try_normalize().map(|normal| normal.with_fresh_names());
    }
}

fn parse_and_write(parser: &Parser, text: &str) {
    let read = [Layout::Lines, Layout::Paragraphs].map(|layout| parser.utterances(text, layout));
    for utterance in read.into_iter().flatten().flatten() {
        // A longer sentence would spend the fuzzer's time in the chart.
        if utterance.tokens.len() <= 6 {
            let parse = parser.parse(&utterance, &Request::default(), &Work::default());
            every_format().for_each(|options| drop(options.parse(&parse, None)));
        }
    }
}

fn lexicon(path: &Path) {
    if let Ok(lexicon) = Lexicon::load(&Disk, path) {
        let examples = lexicon.examples().collect::<Vec<_>>().join("\n");
        parse_and_write(&Parser::Textbook(lexicon.into(), RuleSet::default()), &examples);
    }
}

static SAMPLE: LazyLock<Survey> = LazyLock::new(|| {
    let some = sentences(Source::Sample).into_iter().step_by(10).map(Into::into).collect();
    Survey::of(some, Flags::default().into(), &Work::default()).unwrap()
});

fn utterances(text: &str) {
    static PARSER: LazyLock<Parser> = LazyLock::new(|| {
        let model = Model::train(&SAMPLE.sentences, &Model::best_flags().into(), &Work::default());
        Parser::Statistical(model.unwrap().into())
    });
    parse_and_write(&PARSER, text);
}

fn query(text: &str) {
    if let Ok(query) = text.parse::<Query>() {
        let _ = SAMPLE.search(&query, &Notes::new(), &Work::default());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each folder is named for a reader, and holds inputs that once made it panic or hang.
    #[test]
    fn what_the_fuzzer_found_stays_mended() {
        let found = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/fuzzed");
        let inputs = walkdir::WalkDir::new(found).min_depth(2).into_iter();
        let inputs: Vec<_> = inputs.map(|entry| entry.unwrap().into_path()).collect();
        assert!(!inputs.is_empty());
        for input in inputs {
            let reader = input.parent().unwrap().file_name().unwrap();
            read(reader.to_str().unwrap(), &fs::read(&input).unwrap());
        }
    }
}
