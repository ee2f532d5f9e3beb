//! Gives an excerpt of a file to the reader of its format, and makes events of what that finds.

use std::{fmt::Display, sync::Arc};

use super::{
    Annotation, Event, FileEntry, ForestFile, ReadError, Sentence, Undecided, brackets,
    conllu::{self, DependencyGraph, Dialect, Refused},
    derivations::{self, FRAGMENTS},
    forest::{self, Forest},
    input::{Excerpt, Syntax, Unpacked, encoding, name_in_ids},
    penn,
};
use crate::SyntaxError;

/// Has its say on each sentence while that is read, as the user's corrections do. Any thread may ask it.
pub(crate) trait Amender: Sync {
    fn amend(&self, sentence: Sentence) -> Sentence {
        sentence
    }

    /// Can give a tree to a forest that has analyses and no chosen one, which is otherwise skipped.
    fn decide(&self, _: Undecided) -> Option<Sentence> {
        None
    }

    /// Can give a tree to rows of CoNLL-U that make none, which are otherwise a failure.
    fn repair_rows(&self, _: &Refused) -> Option<Sentence> {
        None
    }

    /// Is told the id of a sentence that has no tree.
    fn note_skipped(&self, _: &str) {}
}

pub(crate) struct Unamended;

impl Amender for Unamended {}

pub(crate) fn events<T, E: Display>(
    found: Unpacked,
    amender: &dyn Amender,
    process: &impl Fn(Sentence) -> Result<T, E>,
) -> Vec<Event<T>> {
    let Excerpt { file, syntax, bytes, lines_before } = match found {
        Unpacked::Excerpt(excerpt) => excerpt,
        Unpacked::Foreign(file) => return vec![Event::Foreign(file)],
        Unpacked::Unread(file, format) => {
            let message =
                format!("this is {format}, which is not read; such files are passed over");
            return vec![Event::Notice { file: file.clone(), message }, Event::Foreign(file)];
        }
        Unpacked::Failed(error) => return vec![Event::Failed(error)],
    };
    let encoding::Decoded { text, guessed, is_damaged } = encoding::decode(&bytes);
    let name = name_in_ids(&file);
    let default_id = |line| format!("{name}:{}", lines_before + line);
    let process = &|sentence| process(amender.amend(sentence)).map_err(|cause| cause.to_string());
    let mut reader = ExcerptReader {
        file: &file,
        name: &name,
        lines_before,
        is_damaged,
        amender,
        process,
        events: Vec::new(),
    };
    if let Some(encoding) = guessed {
        reader.notice(format!("not UTF-8, so read as {encoding}, as are others like it"));
    }
    match syntax {
        Syntax::Brackets => {
            for outcome in brackets::sentences(&text, default_id) {
                match outcome {
                    Ok(sentence) => reader.sentence(sentence),
                    Err(fault) => reader.fault(fault),
                }
            }
        }
        Syntax::Conllu(dialect) => {
            // Unless they are in another encoding, the very bytes are read, so that they can be written back.
            let is_utf8 = is_damaged || encoding::without_bom(&bytes) == text.as_bytes();
            reader.conllu(if is_utf8 { &bytes } else { text.as_bytes() }, &dialect, default_id);
        }
        Syntax::Penn => {
            if let Some(shortcoming) = penn::shortcoming(&text) {
                reader.notice(shortcoming);
            }
            reader.entries(penn::entries(&text, default_id));
        }
        Syntax::Derivations(format) => reader.entries(derivations::read(format, &text, default_id)),
        Syntax::Forest => reader.forest(&text),
    }
    reader.events
}

struct ExcerptReader<'a, T> {
    file: &'a str,
    /// The file's name, as the ids have it of sentences that give none.
    name: &'a str,
    lines_before: usize,
    /// Whether some of its bytes are not valid UTF-8.
    is_damaged: bool,
    amender: &'a dyn Amender,
    process: &'a dyn Fn(Sentence) -> Result<T, String>,
    events: Vec<Event<T>>,
}

/// Events.
impl<T> ExcerptReader<'_, T> {
    fn notice(&mut self, message: impl Into<String>) {
        self.events.push(Event::Notice { file: self.file.to_owned(), message: message.into() });
    }

    fn fault(&mut self, fault: SyntaxError) {
        self.events.push(Event::Failed(ReadError::syntax(self.file, self.lines_before, fault)));
    }

    fn skipped(&mut self, id: String, verdict: &str) {
        self.amender.note_skipped(&id);
        self.events.push(Event::Skipped { id, verdict: verdict.to_owned() });
    }

    fn sentence(&mut self, mut sentence: Sentence) {
        let id = sentence.id.clone();
        sentence.provenance.is_named_by_place =
            id.strip_prefix(self.name).is_some_and(|line| line.starts_with(':'));
        let annotation = sentence.tree.annotation.clone();
        let event = match (self.process)(sentence) {
            Ok(result) => Event::Sentence(result),
            Err(cause) => {
                let mut error = ReadError::new(self.file, format!("sentence {id}: {cause}"));
                if let Annotation::Dependencies(graph) = annotation {
                    let (bytes, dialect) =
                        (graph.rows.text.as_bytes().into(), graph.rows.dialect.clone());
                    error.refused = Some(Refused { id, bytes, dialect }.into());
                }
                Event::Failed(error)
            }
        };
        self.events.push(event);
    }
}

/// Formats.
impl<T> ExcerptReader<'_, T> {
    fn conllu(
        &mut self,
        text: &[u8],
        dialect: &Arc<Dialect>,
        default_id: impl Fn(usize) -> String,
    ) {
        let all = conllu::sentences(text, dialect, default_id);
        let graphs = all.iter().flatten().filter_map(|sentence| sentence.tree.graph());
        if let Some(warning) = dialect.warning(graphs.flat_map(DependencyGraph::relations)) {
            self.notice(warning);
        }
        for outcome in all {
            match outcome {
                Ok(sentence) => self.sentence(sentence),
                Err((_, refused)) if let Some(mended) = self.amender.repair_rows(&refused) => {
                    self.sentence(mended)
                }
                Err((fault, refused)) => {
                    let mut error = ReadError::syntax(self.file, self.lines_before, fault);
                    error.refused = Some(refused.into());
                    self.events.push(Event::Failed(error));
                }
            }
        }
    }

    fn entries(&mut self, entries: Vec<Result<FileEntry, SyntaxError>>) {
        for entry in entries {
            match entry {
                Ok(FileEntry::Parsed(Sentence { id, text, .. }))
                    if self.is_damaged && text.contains(char::REPLACEMENT_CHARACTER) =>
                {
                    let cause = format!("sentence {id}: some bytes are not valid UTF-8");
                    self.events.push(Event::Failed(ReadError::new(self.file, cause)));
                }
                Ok(FileEntry::Parsed(sentence)) => self.sentence(sentence),
                Ok(FileEntry::Skipped(id, verdict)) => {
                    if verdict == FRAGMENTS {
                        self.notice("an analysis is in several pieces; such ones are skipped");
                    }
                    self.skipped(id, verdict);
                }
                Err(fault) => self.fault(fault),
            }
        }
    }

    fn forest(&mut self, text: &str) {
        match forest::read(text, self.name) {
            Err(fault) => self.fault(fault),
            Ok(_) if self.is_damaged => {
                let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
                self.fault(SyntaxError::at(text, at, "these bytes are not valid UTF-8"));
            }
            Ok(Forest::NoTree { id, verdict, text_if_parsed }) => {
                let file = self.file.to_owned();
                let undecided =
                    |text| Undecided { id: id.clone(), verdict: verdict.clone(), text, file };
                match text_if_parsed.map(undecided).and_then(|forest| self.amender.decide(forest)) {
                    Some(decided) => self.sentence(decided),
                    None => self.skipped(id, &verdict),
                }
            }
            Ok(Forest::Tree { mut sentence, was_ambiguous, ambiguous }) => {
                sentence.provenance.forest = ForestFile::of(self.file, &sentence.tree, &ambiguous);
                if was_ambiguous {
                    self.notice(
                        "a node has several chosen analyses; the first is taken in such cases",
                    );
                }
                self.sentence(sentence);
            }
        }
    }
}
