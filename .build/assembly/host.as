// runtime/backends/core/host.ts in WebAssembly: imports, which load.ts supplies.
@external("host", "askHost") export declare function askHost(request: i32, operation: i32, w: Doubles): bool;
@external("host", "tellListener") export declare function tellListener(): void;
