export { countBuckets, findExtremes, gatherBuckets } from "./buckets";
export { addBanded, addProduct, addTransposedBanded, addTransposedProduct } from "./products";
