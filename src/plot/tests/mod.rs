mod files;
mod layout;
mod samples;
