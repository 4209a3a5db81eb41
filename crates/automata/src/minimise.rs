//! Moore's algorithm, which merges the states that accept the same words.
//!
//! It takes a pass for each letter that is needed to tell two states apart. That is a few dozen here, where Hopcroft's
//! algorithm would gain little.

use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use crate::automaton::{Tables, WORK_PER_TRANSITION};
use crate::interner::Interner;
use crate::task;

/// Classes are numbered in the order of their first states. So the dead state stays 0, and a breadth-first order stays one.
pub(crate) fn minimise(tables: &Tables, radix: usize, meter: &mut Meter) -> Result<Tables, Stop> {
    // A signature is the classes of a state's successors, and then whether it accepts.
    let mut signatures = Vec::from_iter(tables.levels.iter().map(|_| Interner::default()));
    let (mut classes, mut signature) = (vec![0; tables.accepting.len()], Vec::new());
    let mut count = 1;
    loop {
        for (level, table) in tables.levels.iter().enumerate().rev() {
            let known = &mut signatures[level];
            known.clear();
            let mut refined = Vec::with_capacity(table.len() / radix);
            for (state, successors) in table.chunks(radix).enumerate() {
                meter.count(WORK_PER_TRANSITION, task)?;
                signature.clear();
                signature.extend(successors.iter().map(|&next| classes[next as usize]));
                signature.push((level == 0 && tables.accepting[state]).into());
                refined.push(known.number(&signature));
            }
            classes = refined;
        }
        if std::mem::replace(&mut count, signatures[0].len()) == signatures[0].len() {
            break;
        }
    }
    // The last pass split no class, so its signatures are the transitions between classes.
    let transitions = |known: &Interner| {
        (0..known.len()).flat_map(|class| known.get(class)[..radix].iter().copied()).collect()
    };
    Ok(Tables {
        levels: signatures.iter().map(transitions).collect(),
        accepting: (0..count).map(|class| signatures[0].get(class)[radix] == 1).collect(),
    })
}
