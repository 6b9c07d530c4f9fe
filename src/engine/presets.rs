//! What a problem has built in, beside its components.

/// Named pools of components, and named configurations. See [`Problem::presets`](super::Problem::presets).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Presets {
    pub(crate) pools: Vec<(&'static str, Vec<String>)>,
    /// Names and YAML texts.
    pub(crate) configs: Vec<(&'static str, &'static str)>,
    pub(crate) default_config: Option<&'static str>,
    pub(crate) reference: Option<&'static str>,
}

impl Presets {
    /// Names a set of components. The first such pool is the tuner's default.
    pub fn pool(mut self, name: &'static str, components: impl IntoIterator<Item: Into<String>>) -> Self {
        self.pools.push((name, components.into_iter().map(Into::into).collect()));
        self
    }

    /// Names a configuration, given as YAML.
    pub fn config(mut self, name: &'static str, yaml: &'static str) -> Self {
        self.configs.push((name, yaml));
        self
    }

    /// Says which of them solves an instance, unless another is asked for.
    pub fn default_config(self, name: &'static str) -> Self {
        Self { default_config: Some(name), ..self }
    }

    /// Says which of them a tuned winner is compared with. Otherwise that is a uniform choice of components.
    pub fn reference(self, name: &'static str) -> Self {
        Self { reference: Some(name), ..self }
    }
}
