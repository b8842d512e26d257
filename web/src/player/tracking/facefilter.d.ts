// The part of Jeeliz FaceFilter that is used. It ships no types.
declare module "facefilter/dist/jeelizFaceFilter.moduleES6.js" {
  export interface Face {
    /** From 0 to 1. */
    detected: number;
    /** The face's centre, from −1 at the picture's left to 1 at its right. */
    x: number;
    /** The side of a square around the face, as a share of the picture's width. */
    s: number;
    /** In radians, about the picture's rightward, upward and outward axes. */
    rx: number;
    ry: number;
    rz: number;
  }

  interface FaceFilter {
    init(options: {
      canvas: HTMLCanvasElement;
      NNC: unknown;
      followZRot: boolean;
      videoSettings: { videoElement: HTMLVideoElement };
      callbackReady(errorCode: string | false): void;
      callbackTrack(face: Face): void;
    }): void;
    destroy(): Promise<void>;
    create_new(): FaceFilter;
  }

  const faceFilter: FaceFilter;
  export default faceFilter;
}
