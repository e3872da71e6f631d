exports_files(["node_modules/sassbuild/dist/sassbuild.cjs"])

filegroup(
    name = "sassbuild_files",
    srcs = glob(["node_modules/sassbuild/dist/*.cjs"]),
    visibility = ["//tools:__pkg__"],
)
