import { gazeOfPhone } from '../controls/gaze';
import { inRoom, type Steer } from '../controls/steer';
import { iconButton } from './icons';

/** iPhones ask their owner first. */
interface Guarded {
  requestPermission?(): Promise<string>;
}

/** The button with which the picture follows a phone as it is turned. */
export class PhoneLook {
  readonly button = iconButton('Look around by turning the phone', 'compass', () => {
    if (this.listening) this.stop();
    else void this.start();
  });
  private listening?: AbortController;

  constructor(
    private readonly steer: Steer,
    private readonly announce: (news: string) => void,
  ) {
    this.button.setAttribute('aria-pressed', 'false');
  }

  offer(isOfUse: boolean): void {
    const isHandheld =
      'DeviceOrientationEvent' in window && matchMedia('(pointer: coarse)').matches;
    this.button.hidden = !isOfUse || !isHandheld;
    if (this.button.hidden) this.stop();
  }

  private async start(): Promise<void> {
    const { signal } = (this.listening = new AbortController());
    this.button.setAttribute('aria-pressed', 'true');
    const answer = await (DeviceOrientationEvent as Guarded).requestPermission?.().catch(() => '');
    if (answer !== undefined && answer !== 'granted') {
      this.refuse('Allow motion sensors for this site first');
      return;
    }
    let yawBefore: number | undefined;
    const follow = ({ alpha, beta, gamma }: DeviceOrientationEvent) => {
      if (beta === null || gamma === null) {
        this.refuse('This device has no motion sensors');
        return;
      }
      const gaze = gazeOfPhone(alpha ?? 0, beta, gamma, screen.orientation.angle);
      this.steer(inRoom((walker) => walker.face(gaze, yawBefore ?? gaze.yaw)));
      yawBefore = gaze.yaw;
    };
    addEventListener('deviceorientation', follow, { signal });
  }

  private refuse(news: string): void {
    this.stop();
    this.announce(news);
  }

  private stop(): void {
    if (!this.listening) return;
    this.listening.abort();
    this.listening = undefined;
    this.button.setAttribute('aria-pressed', 'false');
    this.steer(inRoom((walker) => walker.standUpright()));
  }
}
