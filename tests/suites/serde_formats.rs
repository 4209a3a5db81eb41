//! The position format through serde, in any data format.

use fastrand::Rng;
use remoteness::{BigUint, Position, Rules};
use serde::{Deserialize, Serialize};

use crate::compounds::any_position;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flat {
    title: String,
    #[serde(flatten)]
    position: Position,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Either {
    Name(String),
    Position(Position),
}

fn survives<T: Serialize + for<'a> Deserialize<'a> + PartialEq + std::fmt::Debug>(value: T) {
    assert_eq!(serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap(), value);
    assert_eq!(serde_json::from_value::<T>(serde_json::to_value(&value).unwrap()).unwrap(), value);
    assert_eq!(toml::from_str::<T>(&toml::to_string(&value).unwrap()).unwrap(), value);
    let mut bytes = Vec::new();
    ciborium::into_writer(&value, &mut bytes).unwrap();
    assert_eq!(ciborium::from_reader::<T, _>(&bytes[..]).unwrap(), value);
}

#[test]
fn a_position_survives_every_format_and_attribute() {
    let rng = &mut Rng::with_seed(1);
    let huge =
        Rules::EuclidToZero.position([BigUint::from(10u8).pow(99), u64::MAX.into()]).unwrap();
    let unsorted: Position =
        r#"{"game":"graph","moves":{"z":["a","z"],"a":[]},"at":"z"}"#.parse().unwrap();
    for position in (0..200).map(|round| any_position(rng, round % 4)).chain([huge, unsorted]) {
        survives(position.clone());
        survives(Flat { title: "one".into(), position: position.clone() });
        survives(Either::Position(position));
    }
}

#[test]
fn a_bare_number_is_whole_or_refused() {
    let json = format!(r#"{{"game":"nim","piles":[{}]}}"#, "7".repeat(100));
    assert_eq!(
        serde_json::from_str::<Vec<Position>>(&format!("[{json}]")).unwrap(),
        [json.parse().unwrap()]
    );
    assert!(serde_json::from_value::<Position>(serde_json::from_str(&json).unwrap()).is_err());
}
