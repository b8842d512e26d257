// The part of jStat that is used. The package has no types of its own.
declare module "jstat" {
  interface Distribution<Parameters extends number[]> {
    cdf(x: number, ...parameters: Parameters): number;
    inv(probability: number, ...parameters: Parameters): number;
  }
  const jStat: {
    mean(values: number[]): number;
    stdev(values: number[], ofSample: boolean): number;
    studentt: Distribution<[degreesOfFreedom: number]>;
    chisquare: Distribution<[degreesOfFreedom: number]>;
    normal: Distribution<[mean: number, deviation: number]>;
    beta: Distribution<[alpha: number, beta: number]>;
  };
  export default jStat;
}
