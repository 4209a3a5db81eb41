//! Why work ended without an exact answer.

use std::fmt;

use remoteness_text::InvalidInput;
use remoteness_text::wording::{COUNTLESS, bytes, rounded};
use thiserror::Error;

/// Why a question has no exact answer.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum Stop {
    /// The budget's time ran out.
    #[error("the time limit ran out")]
    TimeLimit,
    /// The budget's [`Cancel`](crate::Cancel) was used.
    #[error("the work was interrupted")]
    Cancelled,
    /// The work would pass a limit.
    #[error(transparent)]
    TooLarge(Box<TooLarge>),
    /// Play can come back to a position, so the value that was asked for does not exist.
    #[error("the game has a cycle: play can come back to a position")]
    Cycle,
    /// The game's rules are undefined at a position that play reaches, as when they divide by zero there.
    #[error(transparent)]
    Undefined(Box<InvalidInput>),
}

/// No machine has more memory than the first, and the second is years of steps.
const MOST_MEMORY: u128 = 1 << 48;
const MOST_STEPS: u128 = 10u128.pow(15);

impl Stop {
    /// Of the stops of two methods, the one to report. The work needs no more than the cheaper does.
    #[must_use]
    pub fn or_lesser_need(self, earlier: &Self) -> Self {
        match (&self, earlier) {
            (Self::TooLarge(one), Self::TooLarge(other))
                if one.resource() == other.resource() && other.needed() < one.needed() =>
            {
                earlier.clone()
            }
            _ => self,
        }
    }

    /// The same refusal for work that has reached a limit on its way, and so only knows that it needs
    /// more than the limit.
    #[must_use]
    pub fn reached(mut self) -> Self {
        if let Self::TooLarge(refusal) = &mut self {
            refusal.needed = u128::from(refusal.limit) + 1;
        }
        self
    }

    /// Whether the work was too large, so that another method may still do it.
    pub fn is_refusal(&self) -> bool {
        matches!(self, Self::TooLarge(_))
    }

    /// A refusal of `task`, which needs at least `needed` of a resource.
    pub fn too_large(task: String, resource: Resource, needed: u128, limit: u64) -> Self {
        Self::TooLarge(Box::new(TooLarge { task, resource, needed, limit }))
    }
}

/// What a limit counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource {
    /// Bytes: see [`Budget::with_memory_limit`](crate::Budget::with_memory_limit).
    Memory,
    /// Steps: see [`Budget::with_step_limit`](crate::Budget::with_step_limit).
    Steps,
    /// Piles. No budget raises this limit.
    Piles,
    /// Positions whose values are held at once. No budget raises this limit.
    Positions,
    /// The digits of one number. No budget raises this limit.
    Digits,
    /// The elements of a misère quotient. No budget raises this limit.
    Elements,
}

/// A task that needs more than a limit allows.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub struct TooLarge {
    task: String,
    resource: Resource,
    needed: u128,
    limit: u64,
}

impl TooLarge {
    /// What the limit counts.
    pub fn resource(&self) -> Resource {
        self.resource
    }

    /// A lower bound on what the task needs.
    pub fn needed(&self) -> u128 {
        self.needed
    }

    /// Whether a higher limit can help: the budget has one, and a machine could meet the need.
    pub fn can_be_raised(&self) -> bool {
        match self.resource {
            Resource::Memory => self.needed <= MOST_MEMORY,
            Resource::Steps => self.needed <= MOST_STEPS,
            Resource::Piles | Resource::Positions | Resource::Digits | Resource::Elements => false,
        }
    }

    /// The limit in force.
    pub fn limit(&self) -> u64 {
        self.limit
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let amount = |count: u128| match self.resource {
            Resource::Memory => bytes(count),
            Resource::Steps => format!("{} steps", rounded(count)),
            Resource::Piles => format!("{count} piles"),
            Resource::Positions => format!("{} positions", rounded(count)),
            Resource::Digits => format!("{} digits", rounded(count)),
            Resource::Elements => format!("{count} elements"),
        };
        let (task, needed, limit) = (&self.task, amount(self.needed), amount(self.limit.into()));
        if needed == limit || self.needed >= COUNTLESS || self.needed == u128::from(self.limit) + 1
        {
            write!(f, "too large: {task} needs more than the limit of {limit}")
        } else {
            write!(f, "too large: {task} needs at least {needed}, and the limit is {limit}")
        }
    }
}
