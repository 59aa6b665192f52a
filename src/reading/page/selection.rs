//! Which pages to read, and which part of each: `--pages 12,14-15` and `--crop X,Y,W,H`.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::PageError;

/// A page's place in its file, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PageNumber(u32);

impl PageNumber {
    pub(super) fn index(self) -> usize {
        self.0 as usize - 1
    }
}

impl fmt::Display for PageNumber {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// Pages in the order asked for. A range with no end, such as `70-`, runs to the last page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PageSelection(Vec<(u32, Option<u32>)>);

impl PageSelection {
    pub(super) fn all() -> Self {
        Self(vec![(1, None)])
    }

    /// Each chosen page once, out of a file that has `count` of them.
    pub(super) fn among(&self, count: usize) -> Result<Vec<PageNumber>, PageError> {
        let last = count as u32;
        let mut taken = vec![false; count + 1];
        let mut numbers = Vec::new();
        for &(first, end) in &self.0 {
            let range: RangeInclusive<u32> = first..=end.unwrap_or(last.max(first));
            if *range.end() > last {
                return Err(PageError::NoSuchPage {
                    wanted: PageNumber(*range.end()),
                    last: PageNumber(last),
                });
            }
            let new = range.filter(|&page| !std::mem::replace(&mut taken[page as usize], true));
            numbers.extend(new.map(PageNumber));
        }
        Ok(numbers)
    }
}

impl FromStr for PageSelection {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |text: &str| match text.trim().parse() {
            Ok(0) => Err("pages count from 1".to_owned()),
            Ok(page) => Ok(page),
            Err(_) => Err("expected pages such as 12,14-15".to_owned()),
        };
        let range = |text: &str| match text.split_once('-') {
            None => number(text).map(|page| (page, Some(page))),
            Some((first, last)) if last.trim().is_empty() => Ok((number(first)?, None)),
            Some((first, last)) => match (number(first)?, number(last)?) {
                (first, last) if first > last => Err(format!("{first}-{last} runs backwards")),
                (first, last) => Ok((first, Some(last))),
            },
        };
        text.split(',')
            .map(range)
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

/// A rectangle in a page's pixels, from its top left corner. It prints as `--crop` takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) x: u32,
    pub(crate) y: u32,
    pub(crate) width: u32,
    pub(crate) height: u32,
}

/// The part of each page to read.
pub(crate) type Crop = Area;

impl Area {
    /// As much of this as lies on a page of the given size.
    pub(super) fn within(self, width: u32, height: u32) -> Result<Self, PageError> {
        if self.x >= width || self.y >= height {
            return Err(PageError::CropOutside {
                crop: self,
                width,
                height,
            });
        }
        Ok(Self {
            width: self.width.min(width - self.x),
            height: self.height.min(height - self.y),
            ..self
        })
    }
}

impl fmt::Display for Area {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{},{},{}", self.x, self.y, self.width, self.height)
    }
}

impl FromStr for Area {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Result<Vec<u32>, _> = text.split(',').map(|it| it.trim().parse()).collect();
        match numbers.as_deref() {
            Ok([_, _, 0, _] | [_, _, _, 0]) => {
                Err("the width and height must be above 0".to_owned())
            }
            Ok(&[x, y, width, height]) => Ok(Self {
                x,
                y,
                width,
                height,
            }),
            _ => Err("expected X,Y,W,H in pixels, such as 100,200,800,1200".to_owned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(text: &str, count: usize) -> Result<Vec<u32>, String> {
        let numbers = text.parse::<PageSelection>()?.among(count);
        Ok(numbers
            .map_err(|it| it.to_string())?
            .iter()
            .map(|it| it.0)
            .collect())
    }

    #[test]
    fn pages_come_once_each_in_the_order_given() {
        assert_eq!(chosen("14-15, 12,15", 20), Ok(vec![14, 15, 12]));
        assert_eq!(chosen("19-", 20), Ok(vec![19, 20]));
    }

    #[test]
    fn a_bad_selection_says_why() {
        for (text, cause) in [
            ("0", "count from 1"),
            ("5-3", "backwards"),
            ("", "such as"),
            ("1-4000000000", "the last is page 20"),
            ("21-", "no page 21"),
        ] {
            assert!(chosen(text, 20).unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn a_crop_is_cut_to_the_page() {
        let crop: Crop = "10, 20,4000000000,30".parse().unwrap();
        assert_eq!(crop.within(100, 100).unwrap().to_string(), "10,20,90,30");
        assert!(crop.within(10, 100).is_err());
        assert!("1,2,3".parse::<Crop>().is_err() && "1,2,0,4".parse::<Crop>().is_err());
    }
}
