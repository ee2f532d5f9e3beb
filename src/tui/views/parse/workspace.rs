//! The utterance at hand, its parse, and the selection in that.

use std::sync::Arc;

use super::parsers::{Engine, Parsers};
use crate::{
    Span,
    convert::Scheme,
    document::Document,
    grammar::{Category, textbook::RuleSet},
    parser::{Model, Parse, Parser, Request, Utterance, chart::Chart, textbook::Lexicon},
    tui::{background::Task, keys::Way, shared::Shared},
    work::Work,
};

/// Where the utterance comes from.
pub(super) enum UtteranceSource {
    Typed(String),
    /// A sentence of the corpus, with its tags.
    Corpus(usize),
}

/// An analysis that has a row in the table.
#[derive(Clone, Copy)]
pub(super) struct AnalysisRow {
    pub rank: usize,
    /// The index of its reading, if it is that reading's first derivation.
    pub reading: Option<usize>,
}

#[derive(Default)]
pub(super) struct Workspace {
    pub parsers: Parsers,
    input: Option<UtteranceSource>,
    /// It holds the pins.
    pub request: Request,
    pub parsing: Task<Parse>,
    /// What the converter makes of a sentence of the corpus, under the parser's flags.
    pub reference: Option<Document>,
    /// Whether each of a reading's derivations has a row.
    shows_spurious: bool,
    /// The selected row.
    pub cursor: usize,
    /// The selected cell of the chart.
    pub cell: Span,
}

/// The work.
impl Workspace {
    pub fn parse(&self) -> Option<&Parse> {
        self.parsing.latest()
    }

    fn chart(&self) -> Option<&Chart> {
        self.parse()?.chart.as_ref()
    }

    pub fn is_working(&self) -> bool {
        self.parsers.training.is_running()
            || self.parsers.extraction.is_running()
            || self.parsing.is_running()
    }

    /// Whether the user has stopped the work, which then waits for their next request.
    pub fn is_stopped(&self) -> bool {
        self.parsers.training.is_stopped()
            || self.parsers.extraction.is_stopped()
            || self.parsing.is_stopped()
    }

    pub fn stop(&mut self) {
        self.parsers.training.stop();
        self.parsers.extraction.stop();
        self.parsing.stop();
    }

    /// Forgets the parse, so that the utterance is parsed again.
    pub fn start_over(&mut self) {
        self.parsers.training.allow_restart();
        self.parsers.extraction.allow_restart();
        self.parsing.reset();
        self.cursor = 0;
    }

    /// Starts whatever is missing: a parser, and then a parse.
    pub fn advance(&mut self, shared: &mut Shared) {
        if self.is_stopped() {
            return;
        }
        if self.input.is_none() {
            self.take_example(shared);
        }
        let basis = self.parsers.basis(&shared.basis);
        let Some(parser) = self.parsers.get(&basis) else {
            self.parsing.reset();
            return self.parsers.request(basis, shared);
        };
        if self.parsing.covers(&basis) {
            return;
        }
        self.parsers.cancel();
        self.parsing.reset();
        let utterance = match &self.input {
            Some(UtteranceSource::Typed(text)) => parser.utterance("typed", text),
            Some(UtteranceSource::Corpus(index)) => {
                Utterance::from(&*shared.corpus.sentences[*index])
            }
            None => return,
        };
        let request = Request { alternatives: Request::LISTED, ..self.request.clone() };
        self.parsing.start(&mut shared.jobs, basis, move |work| {
            Some(parser.parse(&utterance, &request, work))
        });
    }

    /// Takes in what the jobs have delivered, and tells whether there is a new parse.
    pub fn collect(&mut self, shared: &Shared) -> bool {
        self.parsers.training.collect();
        self.parsers.extraction.collect();
        let is_new = self.parsing.collect();
        if is_new {
            self.adapt_to_parse(shared);
        }
        is_new
    }

    pub fn parse_at_once(
        &mut self,
        lexicon: &Arc<Lexicon>,
        rules: RuleSet,
        text: &str,
        shared: &Shared,
    ) {
        self.parsers.engine = Engine::Textbook;
        self.parsers.rules = rules;
        self.shows_spurious = false;
        self.parsers.lexicon = Some(Ok(lexicon.clone()));
        self.set_input(UtteranceSource::Typed(text.to_owned()));
        let parser = Parser::Textbook(lexicon.clone(), rules);
        let request = Request { alternatives: Request::LISTED, ..Request::default() };
        let parse = parser.parse(&parser.utterance("typed", text), &request, &Work::default());
        self.parsing.finish(self.parsers.basis(&shared.basis), parse);
        self.adapt_to_parse(shared);
    }

    fn adapt_to_parse(&mut self, shared: &Shared) {
        self.reference = match self.input {
            Some(UtteranceSource::Corpus(index)) => {
                let (sentence, method) =
                    (&shared.corpus.sentences[index], self.parsers.basis(&shared.basis).method);
                let flags = Model::flags_for(Scheme::of(&sentence.tree), method.flags);
                Document::convert(sentence.clone(), &method.with_flags(flags)).ok()
            }
            Some(UtteranceSource::Typed(_)) | None => None,
        };
        if self.cell.to > self.word_count() {
            self.cell = Span::word(0);
        }
    }
}

/// What is parsed.
impl Workspace {
    pub fn set_input(&mut self, input: UtteranceSource) {
        self.input = Some(input);
        self.cell = Span::word(0);
        self.request.pins.clear();
        self.start_over();
    }

    /// Takes the sentence that is open in the other views, or the lexicon's next example.
    pub fn take_example(&mut self, shared: &Shared) {
        let example = match self.parsers.engine {
            Engine::Textbook => self.next_example(),
            Engine::Statistical | Engine::Exact if shared.corpus.sentences.is_empty() => None,
            Engine::Statistical | Engine::Exact => {
                Some(UtteranceSource::Corpus(shared.list.current))
            }
        };
        if let Some(input) = example {
            self.set_input(input);
        }
    }

    /// The lexicon's example that follows the utterance at hand, or else its first.
    fn next_example(&self) -> Option<UtteranceSource> {
        let examples = self.parsers.lexicon.as_ref()?.as_ref().ok()?.examples().collect::<Vec<_>>();
        let current = match &self.input {
            Some(UtteranceSource::Typed(text)) => {
                examples.iter().position(|example| example == text)
            }
            Some(UtteranceSource::Corpus(_)) | None => None,
        };
        let next = current.map_or(0, |current| (current + 1) % examples.len());
        examples.get(next).map(|&example| UtteranceSource::Typed(example.to_owned()))
    }

    pub fn next_engine(&mut self) {
        self.parsers.next_engine();
        // The two parsers of the corpus take the same sentence, but a lexicon has examples of its own.
        if self.parsers.engine != Engine::Exact {
            self.input = None;
        }
        self.request.pins.clear();
        self.start_over();
    }

    /// Pins a word's category, or with `None` unpins it.
    pub fn pin(&mut self, word: usize, category: Option<Category>) {
        match category {
            Some(category) => self.request.pins.insert(word, category),
            None => self.request.pins.remove(&word),
        };
        self.start_over();
    }

    /// A word's pin, or else its best category in the chart.
    pub fn category_of(&self, word: usize) -> Option<Category> {
        let chart = self.chart()?;
        let best =
            chart.cell(Span::word(word)).next().map(|item| chart.items[item].sign.category());
        self.request.pins.get(&word).copied().or(best)
    }
}

/// The selection.
impl Workspace {
    pub fn rows(&self) -> Vec<AnalysisRow> {
        // A parser with no chart gives one analysis, which needs no table.
        let Some(parse) = self.parse().filter(|parse| parse.chart.is_some()) else {
            return Vec::new();
        };
        let mut rows: Vec<_> =
            (0..parse.analyses.len()).map(|rank| AnalysisRow { rank, reading: None }).collect();
        let mut rank = 0;
        for (nth, reading) in parse.readings.iter().enumerate() {
            rows[rank].reading = Some(nth);
            rank += reading.shown;
        }
        let shows_all = self.shows_spurious || parse.readings.is_empty();
        rows.retain(|row| shows_all || row.reading.is_some());
        rows
    }

    /// The rank of the selected analysis.
    pub fn rank(&self) -> usize {
        self.rows().get(self.cursor).map_or(0, |row| row.rank)
    }

    pub fn toggle_spurious(&mut self) {
        self.shows_spurious ^= true;
        self.cursor = 0;
    }

    /// How many words the chart has.
    pub fn word_count(&self) -> usize {
        self.chart().map_or(0, |chart| chart.words)
    }

    pub fn move_in_chart(&mut self, way: Way) {
        let Span { from, to } = self.cell;
        let words = self.word_count();
        self.cell = match way {
            Way::Left if from > 0 => Span::new(from - 1, to - 1),
            Way::Right if from + 1 < words => Span::new(from + 1, words.min(to + 1)),
            Way::Up if to > from + 1 => Span::new(from, to - 1),
            Way::Down if to < words => Span::new(from, to + 1),
            Way::Down if from > 0 => Span::new(from - 1, to),
            Way::Left | Way::Right | Way::Up | Way::Down => return,
        };
    }
}
