//! How two nodes can stand to each other, with Tregex's signs.

use std::iter::successors;

use super::graph::Vertex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Basic {
    Child,
    FirstChild,
    LastChild,
    OnlyChild,
    HeadChild,
    Descendant,
    /// Reached from above through heads alone.
    HeadDescendant,
    JustBefore,
    Before,
    Sister,
    SisterJustBefore,
    SisterBefore,
}

/// A relation of A to B, or with `is_converse` the same of B to A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Relation {
    basic: Basic,
    is_converse: bool,
}

/// Each relation's sign, and its converse's.
const SIGNS: [(&str, &str, Basic); 14] = [
    (">", "<", Basic::Child),
    (">,", "<,", Basic::FirstChild),
    (">-", "<-", Basic::LastChild),
    (">:", "<:", Basic::OnlyChild),
    (">#", "<#", Basic::HeadChild),
    (">>", "<<", Basic::Descendant),
    (">>#", "<<#", Basic::HeadDescendant),
    (".", ",", Basic::JustBefore),
    ("..", ",,", Basic::Before),
    ("$", "$", Basic::Sister),
    ("$.", "$,", Basic::SisterJustBefore),
    ("$..", "$,,", Basic::SisterBefore),
    ("$+", "$-", Basic::SisterJustBefore),
    ("$++", "$--", Basic::SisterBefore),
];

impl Relation {
    pub fn of_sign(sign: &str) -> Option<Self> {
        let &(own, _, basic) =
            SIGNS.iter().find(|(own, converse, _)| [*own, *converse].contains(&sign))?;
        Some(Self { basic, is_converse: sign != own })
    }

    pub fn holds(self, all: &[Vertex], a: usize, b: usize) -> bool {
        let (a, b) = if self.is_converse { (b, a) } else { (a, b) };
        let is_child = all[a].parent == Some(b);
        let are_sisters = a != b && all[a].parent == all[b].parent;
        let precedes = |a: usize, b: usize| all[a].span.to <= all[b].span.from;
        let mut sisters = (0..all.len()).filter(|&it| it != a && all[it].parent == all[a].parent);
        match self.basic {
            Basic::Child => is_child,
            Basic::FirstChild => is_child && sisters.all(|it| precedes(a, it)),
            Basic::LastChild => is_child && sisters.all(|it| precedes(it, a)),
            Basic::OnlyChild => is_child && sisters.next().is_none(),
            Basic::HeadChild => is_child && all[a].is_head,
            Basic::Descendant => successors(all[a].parent, |&it| all[it].parent).any(|it| it == b),
            Basic::HeadDescendant => {
                let headed = |&it: &usize| all[it].parent.filter(|_| all[it].is_head);
                successors(headed(&a), headed).any(|it| it == b)
            }
            Basic::JustBefore => all[a].span.to == all[b].span.from,
            Basic::Before => precedes(a, b),
            Basic::Sister => are_sisters,
            Basic::SisterJustBefore => {
                are_sisters
                    && precedes(a, b)
                    && !sisters.any(|it| precedes(a, it) && precedes(it, b))
            }
            Basic::SisterBefore => are_sisters && precedes(a, b),
        }
    }
}
