//! Hunting through the corpus: queries, problems, the lexicon and comparisons.

use std::sync::Arc;

use crate::{
    Span,
    corpus::{
        lexicon,
        lexicon::{Grouping, Order},
        query::Query,
        report,
        survey::Survey,
    },
    text::{counted, folded, scanner::write_quoted},
    tui::{
        action::Seek,
        state::{App, Filter, View},
        tables::Findings,
    },
};

impl App {
    pub(super) fn set_filter(&mut self, query: Option<Query>) {
        self.filter = query.map(|query| Filter { query, applied_to: None, is_new: true });
        if self.filter.is_none() {
            self.listed = (0..self.corpus.sentences.len()).collect();
        }
    }

    /// Runs the filter once there is a survey to run it on, and again whenever that changes.
    pub(super) fn apply_filter(&mut self) {
        let Some(survey) = self.survey(self.flags).cloned() else { return };
        let Some(filter) = self.filter.as_mut().filter(|it| it.applied_to != Some(survey.flags))
        else {
            return;
        };
        filter.applied_to = Some(survey.flags);
        self.listed = filter.query.search(&survey, &self.notes);
        if !std::mem::take(&mut filter.is_new) {
            return;
        }
        if !self.listed.contains(&self.current) {
            self.open_listed(0);
        }
        self.select_first_match();
        self.say(format!(
            "The list holds {}. ] goes to the next, and Esc clears the query",
            counted(self.listed.len(), "matching sentence")
        ));
    }

    pub(super) fn select_first_match(&mut self) {
        if let Some(&span) = self.matches().first() {
            self.select_span(span);
        }
    }

    fn select_span(&mut self, span: Span) {
        if let Some(reading) = self.reading_mut() {
            reading.select_span(span);
        }
    }

    /// Goes to the next problem: in this sentence, or else in the nearest listed one.
    pub(super) fn seek_problem(&mut self, seek: Seek) {
        self.open(self.current);
        let key = |span: Span| (span.from, std::cmp::Reverse(span.to));
        let is_forward = seek == Seek::Next;
        let pick = |spans: Vec<Span>| {
            if is_forward { spans.first().copied() } else { spans.last().copied() }
        };
        let here = self.reading().map(|reading| key(reading.span()));
        let spans = self.problems().iter().map(|problem| problem.span);
        let beyond = spans
            .filter(|&it| if is_forward { Some(key(it)) > here } else { Some(key(it)) < here });
        if let Some(span) = pick(beyond.collect()) {
            return self.jump(self.current, span);
        }
        let Some(survey) = self.survey(self.flags).cloned() else {
            return self.say("The corpus is still being checked");
        };
        let mut odd = self.listed.iter().copied().filter(|&it| !survey.problems[it].is_empty());
        let next = if is_forward {
            odd.find(|&it| it > self.current)
        } else {
            odd.rfind(|&it| it < self.current)
        };
        match next.and_then(|it| {
            Some((it, pick(survey.problems[it].iter().map(|it| it.span).collect())?))
        }) {
            Some((sentence, span)) => self.jump(sentence, span),
            None => self.say("There are no more problems that way"),
        }
    }

    /// Shows these words of a sentence in its derivation.
    fn jump(&mut self, sentence: usize, span: Span) {
        self.show(View::Derivation);
        self.focus = View::Derivation.main_pane();
        self.open(sentence);
        self.select_span(span);
    }

    pub(super) fn findings_mut(&mut self) -> &mut Findings {
        if self.view == View::Compare { &mut self.comparison } else { &mut self.problem_table }
    }

    /// Acts on the row under a table's cursor.
    pub(super) fn follow_row(&mut self) {
        if self.view == View::Lexicon {
            return self.follow_lexicon_line();
        }
        let table = self.findings_mut();
        match table.row(table.cursor) {
            Some((_, Some(finding))) => {
                let (sentence, span) = (finding.sentence, finding.span);
                self.options.before = self.view == View::Compare;
                self.jump(sentence, span);
            }
            Some((group, None)) => table.set_open(!table.is_open(group)),
            None => {}
        }
    }

    /// Opens a line's first example, and lists the others by a query that the user can go on with.
    fn follow_lexicon_line(&mut self) {
        let Some(line) = self.lexicon.lines.get(self.lexicon.cursor) else { return };
        let mut query = format!("cat:{}&", line.category);
        if self.lexicon.cut.grouping == Grouping::Word {
            query.push_str("word:");
            let _ = write_quoted(&mut query, &line.words[0]);
        } else {
            query.push_str("rule:lex");
        }
        let example = line.examples[0];
        self.jump(example.sentence, Span::word(example.word));
        self.set_filter(query.parse().ok());
    }

    pub(super) fn regroup_lexicon(&mut self) {
        let cut = &mut self.lexicon.cut;
        cut.grouping =
            if cut.grouping == Grouping::Word { Grouping::Category } else { Grouping::Word };
    }

    pub(super) fn reorder_lexicon(&mut self) {
        self.lexicon.cut.order = match self.lexicon.cut.order {
            Order::Common => Order::Rare,
            Order::Rare => Order::Name,
            Order::Name => Order::Common,
        };
    }

    /// Makes the table on show, unless it is up to date.
    pub(super) fn prepare_table(&mut self) {
        let survey = self.survey(self.flags).cloned();
        let before = self.previous_flags.and_then(|flags| self.survey(flags)).cloned();
        match self.view {
            View::Problems => {
                self.prepare_findings(survey.as_ref().map(|it| (it.flags, None)), || {
                    let survey = survey.as_ref()?;
                    let oddest =
                        Some(report::oddest_sentences(survey)).filter(|it| !it.findings.is_empty());
                    Some(oddest.into_iter().chain(report::problems_by_kind(survey)).collect())
                })
            }
            View::Compare => {
                let both = before.zip(survey);
                let key = both.as_ref().map(|(before, after)| (after.flags, Some(before.flags)));
                self.prepare_findings(key, || {
                    both.map(|(before, after)| report::changes(&before, &after))
                });
            }
            View::Lexicon => self.prepare_lexicon(survey),
            _ => {}
        }
    }

    fn prepare_findings(
        &mut self,
        key: Option<(crate::convert::Flags, Option<crate::convert::Flags>)>,
        groups: impl FnOnce() -> Option<Vec<report::Group>>,
    ) {
        let table = self.findings_mut();
        if table.made_for != key {
            (table.made_for, table.groups) = (key, groups().unwrap_or_default());
        }
        if key.is_some() {
            table.cursor = table.cursor.min(table.row_count().saturating_sub(1));
        }
    }

    fn prepare_lexicon(&mut self, survey: Option<Arc<Survey>>) {
        let table = &mut self.lexicon;
        table.cut.features = self.options.features;
        let key = survey.as_ref().map(|survey| (survey.flags, table.cut, table.needle.clone()));
        if table.made_for != key {
            table.lines =
                survey.map(|survey| lexicon::table(&survey, table.cut)).unwrap_or_default();
            let (needle, plain) = (&table.needle, folded(&table.needle));
            table.lines.retain(|line| {
                needle.is_empty()
                    || line.words.iter().any(|word| folded(word).starts_with(&plain))
                    || line.category.to_string().contains(needle)
            });
            (table.made_for, table.cursor) = (key, 0);
        }
    }
}
