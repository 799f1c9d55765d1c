/**
 * Times lbmpy's D3Q19 kernels in double precision under each of its fast settings: two arrays with and without
 * streaming stores, and one array in place. Periodic ghost layers are left out of its time, which favours it.
 */
export const lbmpyScript = `
import json, sys, time, warnings
import numpy as np
import pystencils as ps
from lbmpy import LBMConfig, LBMOptimisation, LBStencil, Method, Stencil, create_lb_function
from lbmpy.advanced_streaming import Timestep
from pystencils.field import create_numpy_array_with_layout
from pystencils.jit import CpuJit
from pystencils.jit.cpu import GccInfo

warnings.simplefilter('ignore')
job = json.loads(sys.argv[1])
side, target = job['side'], ps.Target.X86_AVX if job['heldToAvx2'] else ps.Target.auto_cpu()
assert target.is_vector_cpu(), 'lbmpy needs py-cpuinfo to find the vector instructions'
jit = CpuJit(GccInfo(optlevel='fast', target=target if job['heldToAvx2'] else ps.Target.CurrentCPU))


def lattice():
    return create_numpy_array_with_layout((side + 2,) * 3 + (19,), (3, 2, 1, 0), alignment=64, byte_offset=8)


def seconds_a_step(method, pattern, streaming_stores, vectorised):
    arrays = {'src': lattice(), **({'dst': lattice()} if pattern == 'pull' else {})}
    fields = {name: ps.Field.create_from_numpy_array(name, array, index_dimensions=1) for name, array in arrays.items()}
    config = ps.CreateKernelConfig(target=target, jit=jit, index_dtype='int32' if 'fluctuating' in method else 'int64')
    config.cpu.openmp.enable = True
    config.cpu.vectorize.enable = vectorised
    config.cpu.vectorize.assume_inner_stride_one = True
    config.cpu.vectorize.assume_aligned = streaming_stores
    config.cpu.vectorize.use_nontemporal_stores = streaming_stores
    tuning = LBMOptimisation(symbolic_field=fields['src'], symbolic_temporary_field=fields.get('dst'), cse_global=True)
    kernels = [
        create_lb_function(lbm_config=LBMConfig(streaming_pattern=pattern, timestep=parity, **method), lbm_optimisation=tuning, config=config)
        for parity in ([Timestep.BOTH] if pattern == 'pull' else [Timestep.EVEN, Timestep.ODD])
    ]
    at_rest = [0.0 if method['zero_centered'] else float(weight) for weight in kernels[0].method.weights]
    for array in arrays.values():
        array[...] = at_rest
    best = float('inf')
    for _ in range(job['rounds']):
        start = time.perf_counter()
        for step in range(job['steps']):
            kernels[step % len(kernels)](**arrays, **({'time_step': step, 'seed': 1} if 'fluctuating' in method else {}))
            arrays = dict(zip(arrays, reversed(arrays.values())))
        best = min(best, (time.perf_counter() - start) / job['steps'])
    assert np.isfinite(arrays['src']).all()
    return best


common = dict(stencil=LBStencil(Stencil.D3Q19), compressible=True)
methods = {
    'athermal': dict(common, method=Method.TRT, relaxation_rate=1.25, zero_centered=True),
    'thermal': dict(common, method=Method.MRT, relaxation_rates=[1.25, 1.25, 0.9, 1.25], zero_centered=False, fluctuating={'temperature': 1e-4}),
}
results = {name: [] for name in job['fluids']}
for name in results:
    for pattern, streaming_stores, vectorised in [('pull', True, True), ('pull', False, True), ('aa', False, True), ('esopull', False, True), ('aa', False, False)]:
        setting = pattern + (', streaming stores' if streaming_stores else '') + ('' if vectorised else ', compiler-vectorised')
        try:
            results[name].append({'setting': setting, 'seconds': seconds_a_step(methods[name], pattern, streaming_stores, vectorised)})
        except Exception as error:
            results[name].append({'setting': setting, 'failure': repr(error)[:200]})
print(json.dumps(results))
`;
