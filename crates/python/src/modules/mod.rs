//! Finitely presented modules, their maps and their resolutions.

mod map;
mod module;
mod resolution;
