"""Rules that compile Sass with sassbuild. docs/bazel.md shows their use."""

SassInfo = provider(
    doc = "Stylesheets that others may load.",
    fields = {"sources": "A depset of files.", "load_paths": "A depset of folders."},
)

_LIBRARY_ATTRS = {
    "srcs": attr.label_list(allow_files = [".scss", ".sass", ".css", ".json"], doc = "Stylesheets that may be loaded."),
    "deps": attr.label_list(providers = [SassInfo]),
    "load_paths": attr.string_list(doc = "Folders in which to look for stylesheets, relative to this package."),
}

def _sass_info(ctx):
    deps = [dep[SassInfo] for dep in ctx.attr.deps]
    folders = [
        "/".join([part for part in [root, ctx.label.workspace_root, ctx.label.package, path] if part]) or "."
        for path in ctx.attr.load_paths
        for root in ["", ctx.bin_dir.path]
    ]
    return SassInfo(
        sources = depset(ctx.files.srcs, transitive = [dep.sources for dep in deps]),
        load_paths = depset(folders, transitive = [dep.load_paths for dep in deps], order = "preorder"),
    )

def _sass_library(ctx):
    return [_sass_info(ctx), DefaultInfo(files = depset(ctx.files.srcs))]

def _sass_binary(ctx):
    info = _sass_info(ctx)
    css = ctx.actions.declare_file(ctx.label.name + ".css")
    outputs = [css] + ([ctx.actions.declare_file(css.basename + ".map", sibling = css)] if ctx.attr.source_map else [])

    # The result must follow from the inputs alone: no config, no cache of our own, and no chance.
    args = ctx.actions.args()
    args.add_all(["--no-config", "--no-cache", "--no-error-css", "--seed=%s" % ctx.label, "--style=" + ctx.attr.style])
    args.add("--embed-sources" if ctx.attr.source_map else "--no-source-map")
    args.add_all(info.load_paths, format_each = "--load-path=%s")
    args.add_all(ctx.attr.flags)
    args.add("%s:%s" % (ctx.file.src.path, css.path))
    args.use_param_file("@%s", use_always = True)
    args.set_param_file_format("multiline")

    ctx.actions.run(
        mnemonic = "Sass",
        progress_message = "Compiling %s" % ctx.file.src.short_path,
        executable = ctx.executable.compiler,
        tools = ctx.files.compiler,
        arguments = [args],
        inputs = depset([ctx.file.src], transitive = [info.sources]),
        outputs = outputs,
        execution_requirements = {"supports-workers": "1"},
    )
    return [DefaultInfo(files = depset(outputs)), SassInfo(sources = depset([css]), load_paths = depset())]

sass_library = rule(_sass_library, attrs = _LIBRARY_ATTRS, doc = "Stylesheets for others to load.")

sass_binary = rule(
    _sass_binary,
    doc = "Compiles `src` to NAME.css.",
    attrs = dict(
        _LIBRARY_ATTRS,
        src = attr.label(allow_single_file = [".scss", ".sass"], mandatory = True),
        style = attr.string(default = "expanded", values = ["expanded", "compressed"]),
        source_map = attr.bool(default = True),
        flags = attr.string_list(doc = "More flags of sassbuild."),
        compiler = attr.label(default = "@//tools:sassbuild", executable = True, cfg = "exec"),
    ),
)

def _sassbuild_tool(ctx):
    # Paths are from the execution root, where every action starts.
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    command = 'SASSBUILD_CODE_CACHE=off exec "./%s" "%s" "$@"' % (ctx.file.node.path, ctx.file.main.path)
    ctx.actions.write(script, "#!/bin/sh\n%s\n" % command, is_executable = True)
    return [DefaultInfo(executable = script, files = depset([script, ctx.file.node, ctx.file.main] + ctx.files.srcs))]

sassbuild_tool = rule(
    _sassbuild_tool,
    doc = "sassbuild and the Node that runs it, as declared inputs, so that an action can run on a remote executor.",
    executable = True,
    attrs = {
        "node": attr.label(allow_single_file = True, mandatory = True),
        "main": attr.label(allow_single_file = True, mandatory = True, doc = "dist/sassbuild.cjs"),
        "srcs": attr.label_list(allow_files = True, doc = "The rest of dist."),
    },
)
