//! These helpers measure time and memory for the benchmark. A time budget limits the repeats.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use serde::{Deserialize, Serialize};
use turtle12_tests::binary;

/// How long one figure's repeats may go on. The last one is always finished.
const BUDGET: Duration = Duration::from_secs(4);

/// Takes a sample of each input, or as many as fit in the budget, and at least one.
pub fn repeat<Input, Sample, Failure>(
    inputs: impl IntoIterator<Item = Input>,
    mut sample: impl FnMut(Input) -> Result<Sample, Failure>,
) -> Result<Vec<Sample>, Failure> {
    let start = Instant::now();
    let mut samples = Vec::new();
    for input in inputs {
        samples.push(sample(input)?);
        if start.elapsed() > BUDGET {
            break;
        }
    }
    Ok(samples)
}

pub fn median<T: Ord>(samples: impl IntoIterator<Item = T>) -> T {
    let mut samples: Vec<_> = samples.into_iter().collect();
    samples.sort();
    samples.swap_remove(samples.len() / 2)
}

/// The most memory that a running process has held, in bytes.
pub fn peak_memory(process_id: u32) -> Option<usize> {
    let status = std::fs::read_to_string(format!("/proc/{process_id}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<usize>().ok()? * 1024)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Cost {
    pub time: Duration,
    /// On all cores together, the kernel's work included.
    pub cpu_time: Duration,
    /// The peak, in bytes.
    pub memory: usize,
    status: Option<i32>,
}

/// A command whose output is thrown away, and which must end with `status`.
pub struct Job<'a> {
    pub command: Vec<&'a OsStr>,
    pub status: i32,
}

impl<'a> Job<'a> {
    pub fn turtle12(arguments: &[&'a str], file: &'a std::path::Path) -> Self {
        let mut command = vec![binary::path().as_os_str()];
        command.extend(arguments.iter().map(|&argument| OsStr::new(argument)));
        command.push(file.as_os_str());
        Self { command, status: 0 }
    }

    /// The median of up to five runs.
    pub fn cost(&self) -> Cost {
        self.cost_after(|| {})
    }

    /// The same, with an untimed step before each run.
    pub fn cost_after(&self, prepare: impl Fn()) -> Cost {
        let Ok(costs) = repeat(0..5, |_| {
            prepare();
            Ok::<_, std::convert::Infallible>(self.run())
        });
        median(costs)
    }

    /// The medians of this job and `other`. They take turns, as a shared machine's speed drifts.
    pub fn cost_beside(&self, other: &Job) -> (Cost, Cost) {
        let Ok(pairs) =
            repeat(0..15, |_| Ok::<_, std::convert::Infallible>((self.run(), other.run())));
        let (own, others): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        (median(own), median(others))
    }

    /// A child's peak starts at its parent's, so a small process of ours is put between.
    fn run(&self) -> Cost {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output = command.args(["measure", "--"]).args(&self.command).output().unwrap();
        let cost = serde_json::from_slice::<Cost>(&output.stdout).ok();
        cost.filter(|cost| cost.status == Some(self.status)).unwrap_or_else(|| {
            let stderr = String::from_utf8_lossy(&output.stderr);
            panic!("{:?} did not exit {}:\n{}", self.command, self.status, binary::excerpt(&stderr))
        })
    }
}

/// The small process between.
pub fn report_cost(command: &[PathBuf]) {
    let start = Instant::now();
    let status = Command::new(&command[0]).args(&command[1..]).stdout(Stdio::null()).status();
    let time = start.elapsed();
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).unwrap();
    let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
    let (cpu_time, memory) =
        (Duration::from_micros(microseconds as u64), usage.max_rss() as usize * 1024);
    let cost = Cost { time, cpu_time, memory, status: status.unwrap().code() };
    println!("{}", serde_json::to_string(&cost).unwrap());
}
