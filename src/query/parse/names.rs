//! Which names a query has given so far, and where each may be referred to.

use crate::query::pattern::Name;

#[derive(Default)]
pub(super) struct Names {
    /// Indexed by [`Name`].
    pub spellings: Vec<String>,
    pub referenced: Vec<Name>,
    /// The names given before this point, leaving out the alternatives to it.
    pub given: Vec<GivenName>,
    pub is_under_negation: bool,
}

pub(super) struct GivenName {
    name: Name,
    /// Why nothing may refer to it any more.
    closed_because: Option<&'static str>,
}

impl Names {
    pub fn give(&mut self, spelling: &str) -> Result<Name, String> {
        if self.is_under_negation {
            return Err("a node under a negation is never found, so it can have no name".into());
        }
        let known = self.spellings.iter().position(|known| known == spelling);
        let name = known.unwrap_or_else(|| {
            self.spellings.push(spelling.into());
            self.spellings.len() - 1
        });
        if self.given.iter().any(|given| given.name == name) {
            return Err(format!(
                "`{spelling}` already names a node; `={spelling}` alone refers to it"
            ));
        }
        self.given.push(GivenName { name, closed_because: None });
        Ok(name)
    }

    pub fn refer_to(&mut self, spelling: &str) -> Result<Name, String> {
        let mut uses = self.given.iter().filter(|given| self.spellings[given.name] == spelling);
        let Some(&GivenName { name, .. }) = uses.clone().next() else {
            return Err(format!("no node before this is named `{spelling}`"));
        };
        if let Some(cause) = uses.find_map(|given| given.closed_because) {
            return Err(format!("`{spelling}` {cause}"));
        }
        self.referenced.push(name);
        Ok(name)
    }

    /// Forbids references to the names given from `start` on.
    pub fn close(&mut self, start: usize, cause: &'static str) {
        for given in &mut self.given[start..] {
            given.closed_because = Some(cause);
        }
    }
}
