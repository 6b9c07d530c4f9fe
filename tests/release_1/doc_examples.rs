#[test]
fn front_page() -> cmcs::Result<()> {
    use cmcs::bbqp::{Instance, builtin_config};
    use cmcs::engine::{Search, Stop};

    // c, d, then Q row by row.
    let instance = Instance::new(&[1, -2], &[0, 0, -1], &[3, -4, 2, -1, 5, 2])?;
    let config = builtin_config("paper-2row")?;
    let run = Search::new(&instance, &config.chain, Stop::Steps(1_000)).seed(7).run()?;
    assert_eq!(run.objective, 5);
    Ok(())
}

#[test]
fn generate() -> cmcs::Result<()> {
    let instance = cmcs::bbqp::generate(cmcs::bbqp::Family::MaxCut, 20, 50, 1)?;
    assert_eq!((instance.rows(), instance.columns()), (20, 50));
    Ok(())
}

#[test]
fn config() -> cmcs::Result<()> {
    use cmcs::{bbqp::Instance, config::Config, engine::Outcome};

    let config =
        Config::from_yaml::<Instance>("components: [FlpX, MutX4]\nM_succ: [[1, 0], [1, 0]]\nM_fail: [[0, 1], [1, 0]]")?;
    assert_eq!(config.chain.probability(Outcome::Failure, 0, 1), 1.0);
    assert!(config.to_yaml().contains("FlpX: {MutX4: 1.0}"));
    Ok(())
}

#[test]
fn error() {
    let error = cmcs::Error::input("`x` is not a number", "write digits").at("line 3");
    assert_eq!(error.to_string(), "line 3: `x` is not a number\n  help: write digits");
}

#[expect(dead_code, reason = "it would read the test's own arguments")]
mod main_for {
    type MyProblem = cmcs::bbqp::Instance;
    fn main() -> std::process::ExitCode {
        cmcs::cli::main_for::<MyProblem>()
    }
}
