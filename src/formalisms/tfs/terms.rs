//! λ-terms as feature structures, on which unification performs β-reduction (the paper's section 5).
//!
//! A variable is a shared node. One that is applied, as in `λP.should(P(x))`, is given the shape
//! `λx.b`, and `b` then stands for the application. That uses the function up, so a variable that
//! occurs twice is called instead, and the call is reduced when the term is read back.
//!
//! In the structure of `λ⟨x⟩.śpi₀[subj=x]`, `VAR` and the subject in `BODY` are one node. Application unifies `VAR`
//! with `Ola₀`, after which `BODY` reads `śpi₀[subj=Ola₀]`.

use std::iter::successors;

use super::{
    graph::{FeatureGraph, Id},
    hierarchy::StructureType,
};
use crate::{
    Limit, Symbol,
    grammar::Category,
    limits, semantics,
    semantics::{
        Adjoin, Content, Edge, Label, Parameter, Term, TermKind, Word, combinators::constant,
        entry::argument_name,
    },
};

/// A variable's node, and its category if unification may apply it.
pub(super) type VariableNode = (Id, Option<Category>);

pub(super) struct TermEncoder<'a> {
    graph: &'a mut FeatureGraph,
    scope: Vec<VariableNode>,
    /// Constants that stand for nodes.
    pub holes: Vec<(Symbol, VariableNode)>,
    /// The features that name the word of a content node.
    pub word: Vec<(&'static str, Id)>,
}

impl<'a> TermEncoder<'a> {
    pub fn new(graph: &'a mut FeatureGraph) -> Self {
        Self { graph, scope: Vec::new(), holes: Vec::new(), word: Vec::new() }
    }

    /// The term, with a λ for each level of its category.
    pub fn term(&mut self, term: &Term, category: Option<Category>) -> Result<Id, Limit> {
        let slots = category.map_or(&[][..], Category::slots);
        let variables = (0..slots.len()).rev().map(Term::variable);
        let body =
            variables.fold(term.shifted(slots.len()), |term, variable| term.apply(0, variable));
        let body = body.normalize_within_limits()?;
        if !slots.is_empty() {
            let uses = body.free_variables();
            let is_linear = |nth: usize| {
                uses.iter().filter(|(_, index)| index + nth + 1 == slots.len()).count() < 2
            };
            let categories =
                slots.iter().enumerate().map(|(nth, slot)| is_linear(nth).then_some(slot.category));
            let result = category.and_then(Category::result);
            return self.abstraction(categories.collect(), &body, result);
        }
        match body.kind() {
            TermKind::Lambda(parameters, body) => {
                self.abstraction(vec![None; parameters.len()], body, None)
            }
            TermKind::Content(content, _) => self.content(content),
            TermKind::Adjoin(adjoin) => {
                let arcs = [
                    ("PHRASE", self.term(&adjoin.phrase, None)?),
                    ("ORDER", self.graph.text(&adjoin.order.to_string())),
                    ("MOD", self.edge(adjoin.label, &adjoin.modified)?),
                ];
                Ok(self.graph.add(StructureType::named("adjoin"), arcs))
            }
            _ => self.application(&body),
        }
    }

    fn abstraction(
        &mut self,
        categories: Vec<Option<Category>>,
        body: &Term,
        result: Option<Category>,
    ) -> Result<Id, Limit> {
        let variables: Vec<_> = categories.iter().map(|_| self.graph.open("sem")).collect();
        self.scope.extend(variables.iter().copied().zip(categories));
        let body = self.term(body, result)?;
        self.scope.truncate(self.scope.len() - variables.len());
        Ok(self.lambda(&variables, body))
    }

    fn lambda(&mut self, variables: &[Id], body: Id) -> Id {
        let (ty, bound) = match variables {
            &[only] => ("lambda", ("VAR", only)),
            several => ("set-lambda", ("VARS", self.graph.list(several))),
        };
        self.graph.add(StructureType::named(ty), [bound, ("BODY", body)])
    }

    fn application(&mut self, mut head: &Term) -> Result<Id, Limit> {
        // The first argument ends up last.
        let mut arguments = Vec::new();
        while let TermKind::Apply { function, slot, argument } = head.kind() {
            arguments.push((*slot, argument));
            head = function;
        }
        let known = match head.kind() {
            TermKind::Variable(index) => self.scope.iter().rev().nth(*index),
            TermKind::Constant(name, _) => {
                self.holes.iter().find(|(hole, _)| hole == name).map(|(_, variable)| variable)
            }
            _ => None,
        };
        let (mut value, mut category) = match (known.copied(), head.kind()) {
            (Some(variable), _) => variable,
            (None, TermKind::Constant(name, _)) => (self.graph.text(name), None),
            (None, _) if arguments.is_empty() => (self.graph.open("sem"), None),
            (None, _) => (self.term(head, None)?, None),
        };
        while let Some(functor) =
            category.filter(|functor| (1..=arguments.len()).contains(&functor.slots().len()))
        {
            let mut open: Vec<_> = (0..functor.slots().len()).collect();
            let mut given = vec![value; open.len()];
            for (slot, argument) in
                arguments.split_off(arguments.len() - open.len()).into_iter().rev()
            {
                let slot = open.remove(slot.min(open.len() - 1));
                given[slot] = self.term(argument, Some(functor.slots()[slot].category))?;
            }
            let body = self.graph.open("sem");
            let shape = self.lambda(&given, body);
            self.graph.unify(value, shape).expect("a variable that is used once is still open");
            value = body;
            category = functor.result();
        }
        if arguments.is_empty() && !matches!(self.graph.ty(value), StructureType::Text(_)) {
            return Ok(value);
        }
        let arguments: Result<Vec<_>, _> =
            arguments.iter().rev().map(|(_, argument)| self.term(argument, None)).collect();
        let arguments = self.graph.list(&arguments?);
        Ok(self.graph.add(StructureType::named("f"), [("NAME", value), ("ARGS", arguments)]))
    }

    fn content(&mut self, content: &Content<Term>) -> Result<Id, Limit> {
        let mut arcs = self.word.clone();
        arcs.push(("ORDER", self.graph.text(&content.order.to_string())));
        if let Some(Edge { label, node }) = &content.modified {
            arcs.push(("MOD", self.edge(*label, node)?));
        }
        let edges: Result<Vec<_>, _> =
            content.arguments.iter().map(|edge| self.edge(edge.label, &edge.node)).collect();
        arcs.push(("ARGS", self.graph.list(&edges?)));
        Ok(self.graph.add(StructureType::named("content"), arcs))
    }

    fn edge(&mut self, label: Label, node: &Term) -> Result<Id, Limit> {
        let arcs = [("LABEL", self.graph.text(label.as_str())), ("VALUE", self.term(node, None)?)];
        Ok(self.graph.add(StructureType::named("edge"), arcs))
    }
}

impl FeatureGraph {
    /// The closed term that a structure stands for, if it stands for one.
    pub fn term(&self, id: Id) -> Option<Term> {
        TermDecoder { graph: self, scope: Vec::new(), size: 0 }.term(self.resolve(id))
    }
}

fn bound_by(graph: &FeatureGraph, lambda: Id) -> Option<Vec<Id>> {
    match graph.get(lambda, "VAR") {
        Some(variable) => Some(vec![variable]),
        None => graph.members(graph.get(lambda, "VARS")?),
    }
}

struct TermDecoder<'a> {
    graph: &'a FeatureGraph,
    scope: Vec<Id>,
    /// Shared nodes are read once for each path to them, so this has to be bounded.
    size: usize,
}

impl TermDecoder<'_> {
    fn term(&mut self, id: Id) -> Option<Term> {
        let graph = self.graph;
        let ty = semantics::Type::unknown();
        self.size += 1;
        limits::TERM.check(self.size).ok()?;
        if let Some(index) = self.scope.iter().rev().position(|&variable| variable == id) {
            return Some(Term::variable(index));
        }
        // A bound variable with the shape of a λ has been applied, and its BODY is that application.
        let body = |&shape: &Id| graph.get(shape, "BODY");
        let shapes = self.scope.iter().flat_map(|&variable| successors(Some(variable), body));
        if let Some(function) = shapes.filter(|shape| body(shape) == Some(id)).last() {
            let arguments = bound_by(graph, function)?;
            let function = self.term(function)?;
            return self.applied(function, arguments);
        }
        let number = |feature| graph.text_at(id, feature)?.parse::<usize>().ok();
        match graph.ty(id) {
            StructureType::Text(name) => Some(constant(&name)),
            defined if defined.is("f") => {
                let function = self.term(graph.get(id, "NAME")?)?;
                self.applied(function, graph.members(graph.get(id, "ARGS")?)?)
            }
            defined if defined.is("content") => {
                let word =
                    Word { index: number("POSITION")? - 1, form: graph.text_at(id, "NAME")? };
                let modified = match graph.get(id, "MOD") {
                    Some(edge) => Some(self.edge(edge)?),
                    None => None,
                };
                let edges = graph.members(graph.get(id, "ARGS")?)?.into_iter();
                let arguments = edges.map(|edge| self.edge(edge)).collect::<Option<_>>()?;
                let content = Content { word, order: number("ORDER")?, modified, arguments };
                Some(Term::new(TermKind::Content(content, ty)))
            }
            defined if defined.is("adjoin") => {
                let phrase = self.term(graph.get(id, "PHRASE")?)?;
                let Edge { label, node: modified } = self.edge(graph.get(id, "MOD")?)?;
                let adjoin = Adjoin { label, order: number("ORDER")?, phrase, modified, ty };
                Some(Term::new(TermKind::Adjoin(adjoin)))
            }
            _ => {
                let variables = bound_by(graph, id)?;
                let names = (self.scope.len()..).map(argument_name);
                let parameters: Vec<_> =
                    names.take(variables.len()).map(|name| Parameter { name, ty }).collect();
                self.scope.extend(&variables);
                let body = self.term(graph.get(id, "BODY")?)?;
                self.scope.truncate(self.scope.len() - variables.len());
                Some(Term::lambda(parameters, body))
            }
        }
    }

    fn applied(&mut self, function: Term, arguments: Vec<Id>) -> Option<Term> {
        arguments
            .into_iter()
            .try_fold(function, |term, argument| Some(term.apply(0, self.term(argument)?)))
    }

    fn edge(&mut self, id: Id) -> Option<Edge<Term>> {
        let label = Label::new(&self.graph.text_at(id, "LABEL")?);
        Some(Edge { label, node: self.term(self.graph.get(id, "VALUE")?)? })
    }
}
