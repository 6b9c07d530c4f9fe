//! What a model's solvers may name: the components of both problems, and the other algorithms.

use std::sync::{Arc, LazyLock};

use crate::config::Vocabulary;
use crate::engine::catalogue;
use crate::{bbqp, qubo};

/// The positions of the two problems.
pub const BBQP: usize = 0;
pub const QUBO: usize = 1;

pub static VOCABULARY: LazyLock<Arc<Vocabulary>> = LazyLock::new(|| {
    let catalogues = vec![catalogue::<bbqp::Instance>(), catalogue::<qubo::Instance>()];
    Arc::new(Vocabulary { catalogues, algorithms: bbqp::classic::algorithms() })
});
