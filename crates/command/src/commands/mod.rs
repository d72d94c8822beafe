//! The table of commands. Each has a file, which holds its arguments and its one library call.

mod annihilator;
mod basis;
mod betti;
mod borel_ideals;
mod building;
mod cohomology;
mod completions;
mod components;
mod counting;
mod degenerations;
mod draw;
mod eliminate;
mod factor;
mod fitting;
mod functors;
mod gb;
mod gcd;
mod hilbert;
mod hilbert_scheme;
mod intersect;
mod lex_ideal;
mod limits;
mod maps;
mod member;
mod mingens;
mod points;
mod power;
mod product;
mod prune;
mod quotient;
mod reduce;
mod resolve;
mod resultant;
mod rur;
mod saturate;
mod shared;
mod singularities;
mod solve;
mod sum;
mod syzygies;
mod tangent_space;
mod toric;

pub(crate) use toric::Link;

use crate::failure::Outcome;
use crate::input;
use crate::session::Session;

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    Gb(gb::Gb),
    Reduce(reduce::Reduce),
    Member(member::Member),
    Mingens(mingens::Mingens),
    Basis(basis::Basis),
    Eliminate(eliminate::Eliminate),
    Intersect(intersect::Intersect),
    Quotient(quotient::Quotient),
    Saturate(saturate::Saturate),
    Sum(sum::Sum),
    Product(product::Product),
    Power(power::Power),
    Factor(factor::Factor),
    Gcd(gcd::Gcd),
    Resultant(resultant::Resultant),
    #[command(flatten)]
    Maps(maps::Command),
    Points(points::Vanishing),
    Solve(solve::Solve),
    #[command(flatten)]
    Components(components::Command),
    #[command(flatten)]
    Singularities(singularities::Command),
    #[command(flatten)]
    Building(building::Command),
    #[command(flatten)]
    Counting(counting::Command),
    Rur(rur::Rur),
    Initial(degenerations::initial::Initial),
    Weight(degenerations::weight::Weight),
    FlatFamily(degenerations::flat_family::FlatFamily),
    Gin(degenerations::gin::Gin),
    Fan(degenerations::fan::Fan),
    Draw(draw::Draw),
    Hilbert(hilbert::Series),
    LexIdeal(lex_ideal::LexIdeal),
    BorelIdeals(borel_ideals::BorelIdeals),
    HilbertScheme(hilbert_scheme::Equations),
    Syzygies(syzygies::Syzygies),
    Prune(prune::Prune),
    Annihilator(annihilator::Annihilator),
    Fitting(fitting::Fitting),
    Betti(betti::Betti),
    Resolve(resolve::Resolve),
    Hom(functors::Hom),
    Ext(functors::Ext),
    Tor(functors::Tor),
    Cohomology(cohomology::Cohomology),
    TangentSpace(tangent_space::TangentSpace),
    Toric(toric::Toric),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(&self, session: &Session) -> Outcome {
        match self {
            Self::Gb(command) => input::dispatch(command, session),
            Self::Eliminate(command) => input::dispatch(command, session),
            Self::Intersect(command) => input::dispatch(command, session),
            Self::Quotient(command) => input::dispatch(command, session),
            Self::Saturate(command) => input::dispatch(command, session),
            Self::Sum(command) => input::dispatch(command, session),
            Self::Product(command) => input::dispatch(command, session),
            Self::Power(command) => input::dispatch(command, session),
            Self::Factor(command) => input::dispatch(command, session),
            Self::Gcd(command) => input::dispatch(command, session),
            Self::Resultant(command) => input::dispatch(command, session),
            Self::Member(command) => input::dispatch(command, session),
            Self::Syzygies(command) => input::dispatch(command, session),
            Self::Resolve(command) => input::dispatch(command, session),
            Self::Hom(command) => input::dispatch(command, session),
            Self::Ext(command) => input::dispatch(command, session),
            Self::Tor(command) => input::dispatch(command, session),
            Self::Prune(command) => input::dispatch(command, session),
            Self::Annihilator(command) => input::dispatch(command, session),
            Self::Fitting(command) => input::dispatch(command, session),
            Self::Reduce(command) => input::dispatch(command, session),
            Self::LexIdeal(command) => command.run(session),
            Self::BorelIdeals(command) => command.run(session),
            Self::HilbertScheme(command) => command.run(session),
            Self::Initial(command) => input::dispatch(command, session),
            Self::Weight(command) => input::dispatch(command, session),
            Self::FlatFamily(command) => input::dispatch(command, session),
            Self::Gin(command) => input::dispatch(command, session),
            Self::Fan(command) => input::dispatch(command, session),
            Self::Draw(command) => input::dispatch(command, session),
            Self::Components(command) => command.run(session),
            Self::Singularities(command) => command.run(session),
            Self::Building(command) => command.run(session),
            Self::Counting(command) => command.run(session),
            Self::Rur(command) => input::dispatch(command, session),
            Self::Basis(command) => input::dispatch(command, session),
            Self::Solve(command) => input::dispatch(command, session),
            Self::Hilbert(command) => input::dispatch(command, session),
            Self::Cohomology(command) => input::dispatch(command, session),
            Self::TangentSpace(command) => input::dispatch(command, session),
            Self::Betti(command) => input::dispatch(command, session),
            Self::Points(command) => input::dispatch(command, session),
            Self::Maps(command) => command.run(session),
            Self::Toric(command) => command.run(session),
            Self::Completions(command) => command.run(session),
            Self::Mingens(command) => input::dispatch(command, session),
        }
    }
}
