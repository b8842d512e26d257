// Asks the browser for an input or a tab's sound, and puts its refusals into words.

/** With any voice processing on, a browser gives mono, and gates and squashes music. */
const AS_IT_IS = {
  echoCancellation: false,
  noiseSuppression: false,
  autoGainControl: false,
  channelCount: 2,
};

const DEVICE_FAULTS: Record<string, string> = {
  NotAllowedError:
    "The browser was not allowed to use an input. It calls every input a microphone: allow that for this site, beside the address, and try again.",
  NotFoundError: "This computer has no sound input. Connect one, or install a loopback device.",
  OverconstrainedError: "That input is no longer there. Choose another.",
  NotReadableError: "That input cannot be opened. Another program may be holding it.",
};

const TAB_FAULTS: Record<string, string> = {
  NotAllowedError: "No tab was shared. Choose the tab that is playing, and share its audio.",
};

const explainedBy =
  (faults: Record<string, string>) =>
  (cause: Error): never => {
    throw new Error(faults[cause.name] ?? `The sound cannot be captured: ${cause.message}`, {
      cause,
    });
  };

export const canCaptureDevice = (): boolean => navigator.mediaDevices !== undefined;

/** Only the browsers that can silence a shared tab also give its sound. */
export const canCaptureTab = (): boolean =>
  canCaptureDevice() &&
  "getDisplayMedia" in navigator.mediaDevices &&
  "suppressLocalAudioPlayback" in navigator.mediaDevices.getSupportedConstraints();

/** Without an id, the system's default. */
export const captureDevice = (deviceId?: string): Promise<MediaStream> =>
  navigator.mediaDevices
    .getUserMedia({ audio: { ...AS_IT_IS, ...(deviceId && { deviceId: { exact: deviceId } }) } })
    .catch(explainedBy(DEVICE_FAULTS));

export async function captureTab(): Promise<MediaStream> {
  const options = {
    // A browser shares no sound without a picture. This one is never drawn.
    video: { displaySurface: "browser", frameRate: 1, width: 160 },
    audio: { ...AS_IT_IS, suppressLocalAudioPlayback: true },
    // Either of these would bring this page's own sound back.
    selfBrowserSurface: "exclude",
    systemAudio: "exclude",
  };
  const stream = await navigator.mediaDevices
    .getDisplayMedia(options)
    .catch(explainedBy(TAB_FAULTS));
  if (stream.getAudioTracks().length > 0) return stream;
  for (const track of stream.getTracks()) track.stop();
  throw new Error("That was shared without its sound. Choose a tab, and turn on its audio too.");
}

/** The browser names them only once one has been allowed. */
export async function inputDevices(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter(({ kind, label }) => kind === "audioinput" && label);
}
