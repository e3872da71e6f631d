load("//:node_modules/sassbuild/bazel/sass.bzl", "sassbuild_tool")

sassbuild_tool(
    name = "sassbuild",
    srcs = ["//:sassbuild_files"],
    main = "//:node_modules/sassbuild/dist/sassbuild.cjs",
    # A link to a Node binary. With rules_nodejs, name its toolchain's Node here.
    node = "node",
    visibility = ["//visibility:public"],
)
