//! Converts a treebank with the library, and says why each dependent phrase got its role.
//!
//! `cargo run --example explain -- sample-data/sentences/03-modifiers.tree`

use std::{env, error::Error};

use plccg::{
    convert::{Flags, RoleKind, convert},
    treebank::read_path,
};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("give a file, a folder or an archive")?;
    for sentence in read_path(path)? {
        let tree = &sentence.tree;
        let conversion = convert(tree, Flags::default())?;
        println!("{}\n", sentence.id);
        println!("{}", conversion.analysis());
        for node in tree.ids() {
            if let Some(why) = conversion.explain(tree, node)
                && why.role != RoleKind::Head
            {
                println!("“{}” is {why}", tree.text(tree[node].span()));
            }
        }
        // A derivation that was imported, and not converted, has no content tree.
        if let Ok(content) = conversion.analysis().content() {
            println!("\n{content}\n");
        }
    }
    Ok(())
}
