//! The Gröbner fan of an ideal (Mora and Robbiano), and its state polytopes (Bayer and Morrison).
//!
//! The maximal cones are connected through their facets. If w lies inside a facet with inner normal d, the cone beyond
//! it belongs to the order that compares by w and then by −d. If that cone is known, it has the normal −d and holds w,
//! so a basis is computed only once for each cone, unless two threads reach it at the same time.

use super::{cone, refined, resorted};
use crate::engine::{self, Context};
use crate::{
    Error, ErrorKind, Field, GroebnerBasis, Ideal, Monomial, MonomialIdeal, Order, Polynomial, Progress, Result, Ring,
};
use escalier_control::Arrange;
use escalier_control::parallel;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::{PoisonError, RwLock};

/// So many cones are found before other threads join in.
const SMALL: usize = 32;

/// A maximal cone of a [`GroebnerFan`]: the closure of the weights that give one initial ideal.
#[derive(Clone, Debug)]
pub struct GroebnerCone<F: Field> {
    basis: GroebnerBasis<Polynomial<F>>,
    weights: Vec<i64>,
    facets: Vec<Vec<i64>>,
}

impl<F: Field> GroebnerCone<F> {
    /// The reduced basis. Its ring is ordered by the [`weights`](Self::weights).
    pub fn basis(&self) -> &GroebnerBasis<Polynomial<F>> {
        &self.basis
    }

    /// Positive weights in the interior.
    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The primitive inner normals d of the facets, in increasing order. The cone is where every d·w ≥ 0.
    pub fn facets(&self) -> &[Vec<i64>] {
        &self.facets
    }

    /// The cone of a reduced basis, and a point inside each facet.
    fn new(ring: &Ring<F>, basis: &[Polynomial<F>], context: &Context) -> Result<(Self, Vec<Vec<i64>>)> {
        let (n, control) = (ring.variables().len(), &context.control);
        let (facets, points): (Vec<_>, Vec<_>) =
            cone::facets(n, cone::inequalities(basis, control)?, control)?.into_iter().unzip();
        let weights = cone::interior(n, &facets, control)?;
        let ring = ring.with_order(Order::weights(weights.clone()))?;
        let mut elements = resorted(&ring, basis)?;
        engine::sort_by_leads(&ring, &mut elements);
        Ok((Self { basis: GroebnerBasis::new(&ring, elements, context.clone()), weights, facets }, points))
    }

    fn contains(&self, weights: &[i64]) -> bool {
        self.facets.iter().all(|normal| cone::dot(normal, weights) >= 0)
    }
}

/// All reduced Gröbner bases of an ideal, with their cones. It comes from [`Ideal::groebner_fan`] or
/// [`Ideal::restricted_groebner_fan`].
#[derive(Clone, Debug)]
pub struct GroebnerFan<F: Field> {
    ideal: Ideal<F>,
    cones: Vec<GroebnerCone<F>>,
}

impl<F: Field> Ideal<F> {
    /// The Gröbner fan. The ideal must be homogeneous for some positive weights, which need not be the ring's.
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// let ring = Ring::new(Rationals, ["a", "b", "c", "d"])?;
    /// let fan = Ideal::parse(&ring, "a*c - b^2, a*d - b*c, b*d - c^2")?.groebner_fan()?;
    /// assert_eq!((fan.cones().len(), fan.universal_basis()?.len()), (8, 5));
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`], [`ErrorKind::Overflow`] if a weight does not fit in 64 bits, or as
    /// [`groebner_basis`](Self::groebner_basis).
    pub fn groebner_fan(&self) -> Result<GroebnerFan<F>> {
        let (ring, context) = (self.parent(), &self.context);
        let mut generators = self.generators();
        if engine::positive_degrees(ring, generators, context)?.is_none() {
            generators = self.groebner_basis()?.elements();
            if engine::positive_degrees(ring, generators, context)?.is_none() {
                let message = "the Gröbner fan needs an ideal that is homogeneous for some positive weights";
                return Err(Error::new(ErrorKind::NotHomogeneous, message));
            }
        }
        self.fan_from(generators)
    }

    /// The part of the Gröbner fan where all weights are positive, which every ideal has. It has a cone for each
    /// reduced basis, and the walls of the orthant do not count as facets. For a graded ideal it is the
    /// [whole fan](Self::groebner_fan).
    ///
    /// ```
    /// use escalier_groebner::{Ideal, Rationals, Ring};
    ///
    /// // Either power can lead, but the constant cannot.
    /// let ring = Ring::new(Rationals, ["x", "y"])?;
    /// assert_eq!(Ideal::parse(&ring, "x^3 + y^2 - 1")?.restricted_groebner_fan()?.cones().len(), 2);
    /// # Ok::<(), escalier_groebner::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`] if a weight does not fit in 64 bits, or as [`groebner_basis`](Self::groebner_basis).
    pub fn restricted_groebner_fan(&self) -> Result<GroebnerFan<F>> {
        self.fan_from(self.generators())
    }

    /// Crosses every facet that holds positive weights.
    fn fan_from(&self, generators: &[Polynomial<F>]) -> Result<GroebnerFan<F>> {
        let (ring, context, n) = (self.parent(), &self.context, self.parent().variables().len());
        let grevlex = Order::grevlex().on(n)?;
        // The count of cones tells more than the reports of each short run.
        let mut quiet = context.clone();
        quiet.control = quiet.control.with_progress(|_| {});
        let atlas = RwLock::new(Atlas { cones: Vec::new(), by_normal: HashMap::new(), claimed: HashSet::new() });
        let (read, write) = (
            || atlas.read().unwrap_or_else(PoisonError::into_inner),
            || atlas.write().unwrap_or_else(PoisonError::into_inner),
        );
        let cross = |(point, normal): Wall| {
            let count = read().cones.len();
            context.control.report(Progress::new("cones of the fan", count))?;
            if read().knows(&point, &normal) {
                return Ok(Vec::new());
            }
            let beyond = Ring::internal(ring.field().clone(), n, refined(&[&point, &normal], &grevlex));
            let basis = engine::reduced_basis(&beyond, &resorted(&beyond, generators)?, &quiet)?;
            let mut leads: Vec<_> = basis.iter().filter_map(Polynomial::leading_monomial).cloned().collect();
            leads.arrange_by(|a, b| grevlex.compare(a, b));
            if !write().claimed.insert(leads) {
                return Ok(Vec::new());
            }
            let (cone, points) = GroebnerCone::new(ring, &basis, context)?;
            let opposites = cone.facets.iter().map(|normal| normal.iter().map(|entry| -entry).collect());
            let walls = points.into_iter().zip(opposites).collect();
            write().add(cone);
            Ok(walls)
        };
        // The first wall leads to the cone of grevlex. Processes that share a checkpoint should go the same way.
        let mut walls = vec![(vec![0; n], vec![0; n])];
        while read().cones.len() < SMALL
            && let Some(wall) = walls.pop()
        {
            walls.extend(cross(wall)?);
        }
        let threads = !walls.is_empty() && context.options.checkpoint.is_none();
        parallel::explore::<_, Error>(walls, threads, &cross)?;
        let mut cones = std::mem::take(&mut write().cones);
        cones.arrange_by(|a, b| a.weights.cmp(&b.weights));
        Ok(GroebnerFan { ideal: self.with_generators(generators.to_vec())?, cones })
    }
}

/// A point on a wall, and the direction in which to leave it.
type Wall = (Vec<i64>, Vec<i64>);

/// The cones that have been found.
struct Atlas<F: Field> {
    cones: Vec<GroebnerCone<F>>,
    by_normal: HashMap<Vec<i64>, Vec<usize>>,
    /// The initial ideals of those, and of the cones that some thread is still working on.
    claimed: HashSet<Vec<Monomial>>,
}

impl<F: Field> Atlas<F> {
    fn knows(&self, point: &[i64], normal: &[i64]) -> bool {
        // The walk goes depth first, so a neighbour is likely to be recent.
        self.by_normal.get(normal).is_some_and(|known| known.iter().rev().any(|&i| self.cones[i].contains(point)))
    }

    fn add(&mut self, cone: GroebnerCone<F>) {
        cone.facets.iter().for_each(|normal| self.by_normal.entry(normal.clone()).or_default().push(self.cones.len()));
        self.cones.push(cone);
    }
}

impl<F: Field> GroebnerFan<F> {
    /// A maximal cone for each initial ideal, by lexicographically increasing [weights](GroebnerCone::weights).
    pub fn cones(&self) -> &[GroebnerCone<F>] {
        &self.cones
    }

    /// The union of the reduced bases, which is a Gröbner basis in every order. Its elements are monic in the ideal's
    /// ring, and come by increasing leading monomial.
    ///
    /// # Errors
    /// If the control stops the run.
    pub fn universal_basis(&self) -> Result<Vec<Polynomial<F>>> {
        let (ring, mut seen, mut union) = (self.ideal.parent(), HashSet::new(), Vec::new());
        for cone in &self.cones {
            self.ideal.control().check()?;
            // Two elements with one support are proportional: otherwise the ideal would hold a combination of the
            // standard monomials of either basis.
            let elements = resorted(ring, cone.basis.elements())?.into_iter().map(|f| f.monic());
            union.extend(elements.filter(|f| seen.insert(f.monomials().cloned().collect::<Vec<_>>())));
        }
        engine::sort_by_leads(ring, &mut union);
        Ok(union)
    }

    /// The vertices of the state polytope in a degree of the ring's grading, in increasing order. Each is the sum of
    /// the exponents of the monomials of that degree in an initial ideal.
    ///
    /// # Errors
    /// [`ErrorKind::NotHomogeneous`] unless the ideal is homogeneous in the ring's grading, or as
    /// [`MonomialIdeal::standard_monomials_in_degree`].
    pub fn state_polytope(&self, degree: &[i64]) -> Result<Vec<Vec<u64>>> {
        self.ideal.graded()?;
        let (grading, n) = (self.ideal.parent().grading(), self.ideal.parent().variables().len());
        let zero = MonomialIdeal::new(n, [])?.with_control(self.ideal.control().clone());
        let all = zero.standard_monomials_in_degree(grading, degree)?;
        let mut vertices = BTreeSet::new();
        for cone in &self.cones {
            self.ideal.control().check()?;
            let (initial, mut vertex) = (cone.basis.initial(), vec![0; n]);
            let powers = all.iter().filter(|m| initial.contains(m)).flat_map(Monomial::powers);
            powers.for_each(|(i, e)| vertex[i] += u64::from(e));
            vertices.insert(vertex);
        }
        Ok(vertices.into_iter().collect())
    }
}
