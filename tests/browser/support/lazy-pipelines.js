// SwiftShader takes most of a page's start to compile its pipelines, and a test uses few of them.

/** Runs in a page before its scripts. A pipeline is then compiled when a pass first sets it. */
export function compileOnFirstUse() {
  if (!navigator.gpu) return;
  const compilers = new WeakMap();
  const passes = { Compute: GPUComputePassEncoder, Render: GPURenderPassEncoder };
  for (const [kind, Pass] of Object.entries(passes)) {
    const create = GPUDevice.prototype[`create${kind}Pipeline`];
    GPUDevice.prototype[`create${kind}PipelineAsync`] = async function (descriptor) {
      const placeholder = {};
      let pipeline;
      compilers.set(placeholder, () => (pipeline ??= create.call(this, descriptor)));
      return placeholder;
    };
    const { setPipeline } = Pass.prototype;
    Pass.prototype.setPipeline = function (given) {
      setPipeline.call(this, compilers.get(given)?.() ?? given);
    };
  }
}
