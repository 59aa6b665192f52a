//! Working on a listing in the window: the prompt after a run, saving, reloading, stepping and sound.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::{Desktop, Process, wait_for};

impl Desktop {
    fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    fn has(&self, name: &str) -> bool {
        self.folder.path().join(name).exists()
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_failed_run_leads_to_the_prompt_where_a_fix_is_saved_and_never_lost() {
    for engine in ["emulated", "native"] {
        let desktop = Desktop::with("10 X=283: A$=\"KEPT\"+\"!\"\n20 PRNT X");
        let hplot = desktop.hplot(&format!("run test.bas --engine {engine}"));
        desktop.expect_title("any key for the prompt");
        desktop.type_text("print a$;x+1\r20 print x\rrun\r");
        desktop.expect_printed("KEPT!284\n");
        desktop.expect_printed("]RUN\n283\n");
        desktop.act("key F8");
        wait_for("the listing", || desktop.has("test-1.bas"));
        assert!(desktop.read("test-1.bas").ends_with("\n20 PRINT X\n"));
        desktop.type_text("30 end\r?7*11\r");
        desktop.expect_printed("77\n");
        drop(hplot);
        assert!(desktop.read("test-2.bas").ends_with("\n30 END\n"));
        assert!(desktop.read("messages").contains("saved as test-2.bas"));
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn f12_and_a_watched_save_read_the_file_again() {
    for (options, key) in [("", "F12"), (" --watch", "Shift_L")] {
        let desktop = Desktop::with("10 PRINT \"ONE\"");
        let hplot = desktop.hplot(&format!("run test.bas{options}"));
        desktop.expect_title("the program ended");
        desktop.write("test.bas", "");
        desktop.act(&format!("key {key}"));
        wait_for("the error", || {
            desktop.read("messages").contains("error: test.bas")
        });
        desktop.write("test.bas", "10 PRINT \"TWO\"");
        desktop.act(&format!("key {key}"));
        desktop.expect_printed("ONE\nTWO\n");
        drop(hplot);
        assert!(!desktop.has("test-1.bas"));
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_breakpoint_gives_the_prompt_and_f10_steps_from_there() {
    let desktop = Desktop::with("10 X=1\n20 X=X+1: X=X*5\n30 PRINT X");
    let _hplot = desktop.hplot("run test.bas --break 20");
    desktop.expect_printed("BREAK IN 20\n]");
    desktop.act("key F10");
    desktop.expect_title("paused before 20 X = X * 5");
    desktop.act("key F10");
    desktop.expect_title("paused before 30 PRINT X");
    desktop.act("key F2");
    desktop.expect_printed("CONT\n10\n");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn clearing_the_strobe_discards_what_a_person_has_pressed() {
    let desktop = Desktop::with("10 GET A$: POKE -16368,0: PRINT \"AGAIN?\": GET A$: PRINT A$");
    let _hplot = desktop.hplot("run test.bas");
    desktop.expect_title("waiting for a key");
    desktop.act("key F2 a a a F2");
    desktop.expect_printed("AGAIN?\n");
    desktop.act("key y");
    desktop.expect_printed("AGAIN?\nY\n");
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn the_usual_keys_paste_at_a_prompt_that_has_a_listing_loaded() {
    let desktop = Desktop::with("10 X=X+21");
    desktop.write("clip", "20 print \"Got \";x\nrun\n");
    let mut xclip = desktop.command("xclip");
    xclip
        .args(["-quiet", "-selection", "clipboard", "clip"])
        .stderr(std::process::Stdio::null());
    let _owner = Process(xclip.spawn().expect("xclip is installed"));
    let _hplot = desktop.hplot("prompt test.bas");
    desktop.expect_title("waiting for a key");
    for (count, keys) in (1..).zip(["ctrl+v", "shift+Insert", "ctrl+shift+v"]) {
        desktop.act(&format!("key {keys}"));
        wait_for(keys, || {
            desktop.read("printed").matches("GOT 21\n").count() == count
        });
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_bell_goes_to_the_systems_player_unless_muted() {
    let desktop = Desktop::with("10 GET A$: PRINT CHR$(7);A$: GOTO 10");
    desktop.write("heard", "");
    desktop.write("pacat", "#!/bin/sh\nexec cat > heard\n");
    let player = desktop.folder.path().join("pacat");
    fs::set_permissions(player, fs::Permissions::from_mode(0o755)).unwrap();
    let heard = || fs::read(desktop.folder.path().join("heard")).unwrap();
    let _hplot = desktop.hplot("run test.bas");
    desktop.expect_title("waiting for a key");
    desktop.act("key F9 a");
    desktop.expect_printed("A\n");
    desktop.expect_title("waiting for a key");
    assert!(heard().is_empty());
    desktop.act("key F9 b");
    wait_for("the bell", || {
        heard().iter().filter(|&&byte| byte != 0).count() > 8000
    });
}
