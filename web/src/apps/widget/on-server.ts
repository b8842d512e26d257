// What a server gets for "sweetspot/widget". It has no page to define the element in.
export {};
