//! How the command line spells the values of the other modules' enums.

use clap::{ValueEnum, builder::PossibleValue};

use crate::{
    corpus::lexicon::{Grouping, Order},
    export::{Figure, OutputFormat},
    grammar::textbook::RuleFamily,
    layout::Blank,
    notes::Mark,
    parser::held_out::Split,
    treebank::Brackets,
};

/// Gives each variant of an enum its name on the command line, and its line of help.
macro_rules! values {
    ($type:ty { $($variant:ident = $name:literal: $help:literal,)* }) => {
        impl ValueEnum for $type {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),*]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self {
                    $(Self::$variant => PossibleValue::new($name).help($help),)*
                })
            }
        }
    };
}

values!(OutputFormat {
    Text = "text": "The derivation as in a textbook, and what it means",
    Json = "json": "One object a line, with everything",
    Conllu = "conllu": "The dependencies, in CoNLL-U",
    Tree = "tree": "The source tree, in the bracket notation",
    Auto = "auto": "The derivation, as in `CCGbank`",
    Prolog = "prolog": "The derivation, in C&C's Prolog",
    Xml = "xml": "The derivation, in C&C's XML",
    Jigg = "jigg": "The derivation, in Jigg's XML",
    Latex = "latex": "Figures for a paper, with `TikZ`",
    Svg = "svg": "Figures as one picture",
    Html = "html": "One offline page to explore each sentence in",
    Dot = "dot": "Figures as graphs for Graphviz",
});

values!(Figure {
    Derivation = "derivation": "The derivation, in the textbook layout",
    Source = "source": "The source tree",
    Content = "content": "The content tree, or in textbook CCG the logical form",
    Dependencies = "dependencies": "The dependencies, as arcs over the words",
    Reduction = "reduction": "Each step from the sentence's term to its normal form",
});

values!(Blank {
    Categories = "categories": "Every category",
    Results = "results": "The categories that rules give, and not those of the words",
    Rules = "rules": "The names of the rules",
    Terms = "terms": "The terms",
});

values!(Grouping {
    Word = "word": "A line for each word with each of its categories and terms",
    Category = "category": "A line for each category, as in the thesis's table 8.1",
});

values!(Order {
    Common = "common": "The commonest first",
    Rare = "rare": "The rarest first",
    Name = "name": "By word, or by category",
});

values!(Split {
    Dev = "dev": "Train on eight tenths, and score the ninth",
    Test = "test": "Train on nine tenths, and score the last",
});

values!(Brackets {
    Penn = "penn": "The Penn Treebank's",
    Plccg = "plccg": "Our own, as in a .tree file",
});

impl ValueEnum for RuleFamily {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(self.summary()))
    }
}

impl ValueEnum for Mark {
    fn value_variants<'a>() -> &'a [Self] {
        &Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}
