//! A program for each release, which uses all the public API that the release added.

#[path = "0d9527e/api.rs"]
mod api_of_0d9527e;
#[path = "438ec84/api.rs"]
mod api_of_438ec84;
#[path = "b6eaefe/api.rs"]
mod api_of_b6eaefe;
