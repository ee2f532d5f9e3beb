//! Driving the parsers from the Parse view.

use crate::{
    Span,
    document::{Document, Origin},
    grammar::Category,
    parser::{Grammar, Model, Parse, Request, Utterance, textbook::Lexicon},
    tui::{
        action::Way,
        jobs::Outcome,
        parsing::{ALTERNATIVES, Engine, LoadedLexicon, Stage, Subject},
        prompt::{Fault, Purpose},
        reading::Reading,
        state::{App, Pane, View},
    },
};

impl App {
    /// Starts whatever the view waits for: a parser, and then a parse.
    pub(super) fn advance_parsing(&mut self) {
        if !(self.view == View::Parse || self.is_textbook()) || self.parsing.is_paused {
            return;
        }
        if self.parsing.subject.is_none() {
            self.parse_current();
        }
        let flags = self.parsing.flags(self.flags);
        let stage = match (self.parsing.parser(flags), self.parsing.engine) {
            (Some(_), _) if self.parsing.parse.is_some() => return,
            (Some(_), _) => Stage::Parsing,
            (None, Engine::Textbook) => return,
            (None, _) if self.corpus.loading.is_some() => return,
            (None, Engine::Statistical) => Stage::Training(flags),
            (None, Engine::Exact) => Stage::Extracting(flags),
        };
        if self.parsing.job.as_ref().is_none_or(|(running, _)| *running != stage) {
            self.parsing.parse = None;
            self.parsing.job = self.start_stage(stage).map(|job| (stage, job));
        }
    }

    fn start_stage(&mut self, stage: Stage) -> Option<crate::tui::jobs::Job> {
        Some(match stage {
            Stage::Training(flags) => {
                let treebank = self.corpus.sentences.clone();
                self.jobs.start(move |work| {
                    Model::train(&treebank, flags, work).map(|it| Outcome::Trained(it.into()))
                })
            }
            Stage::Extracting(flags) => {
                let survey = self.survey(flags)?.clone();
                self.jobs.start(move |_| Some(Outcome::Extracted(Grammar::of(&survey).into())))
            }
            Stage::Parsing => {
                let parser = self.parsing.parser(self.parsing.flags(self.flags))?;
                let utterance = match self.parsing.subject.as_ref()? {
                    Subject::Typed(text) => parser.utterance("typed", text),
                    Subject::Corpus(index) => Utterance::from(&*self.corpus.sentences[*index]),
                };
                let request =
                    Request { alternatives: ALTERNATIVES, ..self.parsing.request.clone() };
                self.jobs.start(move |work| {
                    Some(Outcome::Parsed(parser.parse(&utterance, &request, work).into()))
                })
            }
        })
    }

    pub(super) fn take_parse(&mut self, parse: Parse) {
        let flags = self.parsing.flags(self.flags);
        self.parsing.reference = match self.parsing.subject {
            Some(Subject::Corpus(index)) => {
                Document::of(self.corpus.sentences[index].clone(), flags).ok()
            }
            _ => None,
        };
        if self.parsing.cell.to > parse.chart.words {
            self.parsing.cell = Span::word(0);
        }
        let is_open = matches!(self.origin(), Some(Origin::Parsed))
            && self.parsing.engine == Engine::Textbook
            && self.sentence().is_some_and(|it| it.text == parse.utterance.text);
        let has_failed = self.parsing.parse.insert(parse).failure.is_some();
        if is_open && !has_failed {
            self.open_rank(0);
        } else if is_open && self.view != View::Parse {
            self.say("This derivation is out of date: now there is no parse. 6 says why");
        }
    }

    pub(super) fn take_lexicon(&mut self, lexicon: LoadedLexicon) {
        if let Some(fault) =
            lexicon.as_ref().err().and_then(|it| it.first()).filter(|_| self.view != View::Parse)
        {
            self.say(fault.to_string());
        }
        self.parsing.set_lexicon(lexicon);
    }

    pub(super) fn switch_engine(&mut self) {
        let parsing = &mut self.parsing;
        parsing.engine = match parsing.engine {
            Engine::Statistical => Engine::Exact,
            Engine::Exact => Engine::Textbook,
            Engine::Textbook => Engine::Statistical,
        };
        // Another language wants another sentence.
        parsing.subject.take_if(|_| parsing.engine != Engine::Exact);
        parsing.lexicon.get_or_insert_with(|| Lexicon::load("english".as_ref()).map(Into::into));
        parsing.job = None;
        parsing.request.pins.clear();
        parsing.outdate();
    }

    pub(super) fn parse_current(&mut self) {
        let subject = match self.parsing.engine {
            Engine::Textbook => self.parsing.next_example(),
            _ => (!self.corpus.sentences.is_empty()).then_some(Subject::Corpus(self.current)),
        };
        if let Some(subject) = subject {
            self.parsing.set_subject(subject);
        }
    }

    pub(super) fn move_in_chart(&mut self, way: Way) {
        let (Span { from, to }, words) =
            (self.parsing.cell, self.parsing.parse.as_ref().map_or(0, |it| it.chart.words));
        self.parsing.cell = match way {
            Way::Left if from > 0 => Span::new(from - 1, to - 1),
            Way::Right if from + 1 < words => Span::new(from + 1, words.min(to + 1)),
            Way::Up if to > from + 1 => Span::new(from, to - 1),
            Way::Down if to < words => Span::new(from, to + 1),
            Way::Down if from > 0 => Span::new(from - 1, to),
            _ => return,
        };
    }

    /// Opens the selected analysis in the other views, beside the conversion if there is one.
    pub(super) fn open_analysis(&mut self) {
        if self.focus == Pane::Chart {
            return self.ask_for_pin();
        }
        if self.parsing.parse.as_ref().is_some_and(|parse| parse.failure.is_none()) {
            self.show(View::Derivation);
            self.open_rank(self.parsing.rank());
        }
    }

    pub(super) fn open_rank(&mut self, rank: usize) {
        let Some(document) = self.parsing.parse.as_ref().and_then(|it| it.document(rank)) else {
            return;
        };
        self.options.before = self.parsing.reference.is_some();
        self.scroll.clear();
        self.reading = Some(Ok(Reading::of(document, self.parsing.reference.clone())));
    }

    pub(super) fn ask_for_pin(&mut self) {
        let word = self.parsing.cell.from;
        let Some(parse) = self.parsing.parse.as_ref().filter(|it| word < it.chart.words) else {
            return;
        };
        let best = parse
            .chart
            .cell(Span::word(word))
            .next()
            .map(|it| parse.chart.items[it].sign.category());
        self.ask(Purpose::Pin {
            word,
            current: self.parsing.request.pins.get(&word).copied().or(best),
        });
    }

    pub(super) fn pin(&mut self, word: usize, text: &str) -> Result<(), Fault> {
        if text.is_empty() {
            self.parsing.request.pins.remove(&word);
        } else {
            let category: Category = text.parse().map_err(Fault::in_notation)?;
            self.parsing.request.pins.insert(word, category);
        }
        self.parsing.outdate();
        Ok(())
    }

    pub(super) fn pause_parsing(&mut self) {
        (self.parsing.job, self.parsing.is_paused) = (None, true);
    }
}
