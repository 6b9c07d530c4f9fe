//! Links, pipes, devices and modes behave as they do under a shell's `>`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

use crate::sandbox::Sandbox;

const GENERATE: &str = "generate --family random --size 2x3";

fn with_instance() -> (Sandbox, String) {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("{GENERATE} -o plain"));
    let instance = sandbox.read("plain");
    (sandbox, instance)
}

#[test]
fn a_descriptor_keeps_its_position_and_its_contents() {
    let (sandbox, instance) = with_instance();
    for script in [
        format!("echo before > log; \"$0\" {GENERATE} -o /dev/stdout >> log; echo after >> log"),
        format!("(echo before; \"$0\" {GENERATE} -o /dev/fd/3 3>&1; echo after) > log"),
        format!("(echo before; \"$0\" {GENERATE} -o /dev/stdout; echo after) | cat > log"),
    ] {
        assert!(sandbox.shell(&script).output().unwrap().status.success());
        assert_eq!(sandbox.read("log"), format!("before\n{instance}after\n"), "{script}");
    }
}

#[test]
fn a_replaced_file_keeps_its_mode_and_its_links() {
    let (sandbox, instance) = with_instance();
    for mode in [0o600, 0o664] {
        sandbox.write("private", "earlier");
        fs::set_permissions(sandbox.path("private"), Permissions::from_mode(mode)).unwrap();
        sandbox.ok(&format!("{GENERATE} -o private"));
        assert_eq!(fs::metadata(sandbox.path("private")).unwrap().permissions().mode() & 0o777, mode);
    }
    symlink("not-yet", sandbox.path("link")).unwrap();
    sandbox.write("first", instance.repeat(3));
    fs::hard_link(sandbox.path("first"), sandbox.path("second")).unwrap();
    for (output, other_name) in [("link", "not-yet"), ("second", "first")] {
        sandbox.ok(&format!("{GENERATE} -o {output}"));
        assert_eq!(sandbox.read(other_name), instance);
    }
    sandbox.refuses("solve first -o second", "is an input of this command");
}

#[test]
fn a_pipe_and_a_device_are_written_and_not_replaced() {
    let (sandbox, instance) = with_instance();
    let script = format!("mkfifo pipe; cat pipe > copy & \"$0\" {GENERATE} -o pipe; wait");
    assert!(sandbox.shell(&script).output().unwrap().status.success());
    assert_eq!(sandbox.read("copy"), instance);
    assert!(fs::metadata(sandbox.path("pipe")).unwrap().file_type().is_fifo());
    sandbox.ok(&format!("{GENERATE} -o /dev/null"));
}

#[test]
fn results_that_nobody_reads_are_kept() {
    let (sandbox, _) = with_instance();
    for line in ["solve plain --steps 10", "evaluate paper-2row --instances plain --time 1ms"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        // Another test's child may hold the reading end for a moment.
        crate::sandbox::wait_until(|| std::io::Write::write(&mut &writer, b" ").is_err());
        let warnings = crate::sandbox::texts(0, &sandbox.command(line).stdout(writer).output().unwrap()).1;
        let kept = warnings.rsplit_once("are kept in ").expect(&warnings).1.trim();
        assert!(sandbox.read(kept).contains("\"objective\""));
    }
}
