//! A step rule: the step's length in iteration k is 1 / k. It needs no crate:
//!
//!     rustc --edition 2021 --crate-type cdylib -O -C panic=abort harmonic.rs -o harmonic.so
//!
//! The structs mirror <subgrad/plugin.h> and <subgrad/step.h>. Each may end after the last member that is used here:
//! the host reads no further than `size` in ours, and its own only ever grow at the end.

use std::ffi::c_void;
use std::mem::size_of;
use std::ptr::null;

const SG_OK: i32 = 0;

#[repr(C)]
struct StepState {
    size: u32,
    iteration: i64,
    n: i64,
    x: *const f64,
    value: f64,
    best_value: f64,
    subgradient: *const f64,
    subgradient_norm: f64,
}

#[repr(C)]
struct StepChoice {
    size: u32,
    step: f64,
}

#[repr(C)]
struct Step {
    size: u32,
    choose: extern "C" fn(*mut c_void, &StepState, &mut StepChoice) -> i32,
}

#[repr(C)]
struct Component {
    size: u32,
    kind: *const u8,
    name: *const u8,
    summary: *const u8,
    details: *const u8,
    source: *const u8,
    parameters: *const c_void,
    parameter_count: i64,
    needs: u64,
    functions: &'static Step,
}

#[repr(C)]
pub struct Plugin {
    size: u32,
    abi_major: u32,
    abi_minor: u32,
    required_minor: u32,
    components: &'static [&'static Component; 1],
    component_count: i64,
}

extern "C" fn choose(_host: *mut c_void, state: &StepState, choice: &mut StepChoice) -> i32 {
    choice.step = 1.0 / (state.iteration as f64 * state.subgradient_norm);
    SG_OK
}

const PLUGIN: &Plugin = &Plugin {
    size: size_of::<Plugin>() as u32,
    abi_major: 1,
    abi_minor: 0,
    required_minor: 0,
    components: &[&Component {
        size: size_of::<Component>() as u32,
        kind: b"step\0".as_ptr(),
        name: b"harmonic\0".as_ptr(),
        summary: b"A step length of 1 / k.\0".as_ptr(),
        details: null(),
        source: null(),
        parameters: null(),
        parameter_count: 0,
        needs: 0,
        functions: &Step { size: size_of::<Step>() as u32, choose },
    }],
    component_count: 1,
};

#[no_mangle]
pub extern "C" fn sg_plugin_entry(_host_major: u32, _host_minor: u32) -> &'static Plugin {
    PLUGIN
}
