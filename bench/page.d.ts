// What the functions that the benchmark hands to a page find there.

declare const bench: import("./instruments.js").Instruments;
declare const watershed: import("../www/api.js").Api;
