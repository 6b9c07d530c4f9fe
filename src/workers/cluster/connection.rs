//! Messages between ranks. MPI's own waits spin, so everything here polls and sleeps.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::{Duration, Instant};

use mpi::environment::{Threading, Universe};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, Source};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::{Error, Result};

/// Messages up to this size are buffered, so sending them never waits for the receiver.
const BUFFERED: usize = 1 << 16;

pub struct Connection {
    world: SimpleCommunicator,
    /// What arrived while a long message was being sent.
    inbox: RefCell<VecDeque<(usize, Vec<u8>)>>,
    _universe: Universe,
}

impl Connection {
    pub fn open() -> Result<Self> {
        let (mut universe, granted) = mpi::initialize_with_threading(Threading::Funneled)
            .ok_or_else(|| Error::failure("cannot start MPI", "run the command under mpirun"))?;
        // Runs are made on other threads, while this one alone calls MPI.
        if granted < Threading::Funneled {
            let problem = "this MPI library allows no threads beside its own, and each rank needs some";
            return Err(Error::failure(
                problem,
                "use a build of MPI that grants MPI_THREAD_FUNNELED, or --backend threads",
            ));
        }
        let world = universe.world();
        universe.set_buffer_size(((16 << 20) + 4 * BUFFERED * world.size() as usize).min(1 << 30));
        Ok(Self { world, inbox: RefCell::default(), _universe: universe })
    }

    pub fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    pub fn ranks(&self) -> usize {
        self.world.size() as usize
    }

    pub fn host(&self) -> String {
        mpi::environment::processor_name().unwrap_or_default()
    }

    pub fn send(&self, rank: usize, message: &impl Serialize) {
        self.send_bytes(rank, &serde_json::to_vec(message).expect("messages are plain data"));
    }

    pub fn send_bytes(&self, rank: usize, bytes: &[u8]) {
        let receiver = self.world.process_at_rank(rank as i32);
        if bytes.len() <= BUFFERED {
            return receiver.buffered_send(bytes);
        }
        mpi::request::scope(|scope| {
            let mut request = receiver.immediate_send(scope, bytes);
            while let Err(pending) = request.test() {
                request = pending;
                // The receiver may be waiting to send to this rank.
                self.inbox.borrow_mut().extend(self.arrival());
                std::thread::sleep(Duration::from_micros(50));
            }
        });
    }

    fn arrival(&self) -> Option<(usize, Vec<u8>)> {
        // A probe that finds nothing still moves messages on, so a second may find one.
        let probe = || self.world.any_process().immediate_matched_probe();
        let (bytes, status) = mpi::traits::MatchedReceiveVec::matched_receive_vec(probe().or_else(probe)?);
        Some((status.source_rank() as usize, bytes))
    }

    /// The sender and the bytes of the next message, if one has come.
    pub fn poll(&self) -> Option<(usize, Vec<u8>)> {
        self.inbox.borrow_mut().pop_front().or_else(|| self.arrival())
    }

    pub fn wait(&self) -> (usize, Vec<u8>) {
        let since = Instant::now();
        loop {
            match self.poll() {
                Some(message) => return message,
                None => std::thread::sleep(pause(since)),
            }
        }
    }
}

/// How long to sleep between polls: the longer nothing has happened, the longer.
pub fn pause(quiet_since: Instant) -> Duration {
    (quiet_since.elapsed() / 4).clamp(Duration::from_micros(150), Duration::from_millis(10))
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T> {
    serde_json::from_slice(bytes).map_err(|cause| {
        Error::failure(
            format!("a rank sent a message that cannot be read: {cause}"),
            "run the same build on every node",
        )
    })
}
