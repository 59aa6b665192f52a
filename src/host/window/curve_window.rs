//! A curve in a window, redrawn when the arrow keys change its depth or the window its size.

use super::{NoDisplay, PictureWindow, Press};
use crate::curves::{Depth, Size};
use crate::picture::Picture;

const HINT: &str = "arrows change the depth, Q quits";

/// Shows `first`, which is at `depth`, until the user quits. If `redraw` refuses, the picture
/// stays and the title gives the reason.
pub(crate) fn show(
    name: &str,
    mut depth: Depth,
    first: Picture,
    redraw: impl Fn(Depth, Size) -> Result<Picture, String>,
) -> Result<(), NoDisplay> {
    let title = |depth: Depth, remark: &str| format!("{name}, depth {depth}: {remark}");
    let mut size = Size::of(&first);
    let mut window = PictureWindow::open(&title(depth, HINT), size.width(), size.height())?;
    window.present(first);
    while window.is_open() {
        let mut wanted = depth;
        for press in window.poll() {
            wanted = match press {
                Press::Up | Press::Right => wanted.deeper().unwrap_or(wanted),
                Press::Down | Press::Left => wanted.shallower().unwrap_or(wanted),
                Press::Character('q' | 'Q' | '\x1b' | '\x03') => return Ok(()),
                _ => wanted,
            };
        }
        let (width, height) = window.size();
        let room = Size::new(width, height).unwrap_or(size);
        if (wanted, room) != (depth, size) {
            size = room;
            match redraw(wanted, size) {
                Ok(picture) => {
                    depth = wanted;
                    window.present(picture);
                    window.set_title(&title(depth, HINT));
                }
                Err(reason) => window.set_title(&title(depth, &format!("at {wanted}, {reason}"))),
            }
        }
        window.wait_for_frame();
    }
    Ok(())
}
